struct Price { value: coins }

get fun price(): Price { throw 1 }
