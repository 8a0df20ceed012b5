get fun stray() { return 1 }
