// Of the incoming message, `main` has only the body as a parameter.
fun main(message: InMessage) {
    return message.valueCoins;
}
