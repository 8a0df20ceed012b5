import "rates"
import "@stdlib/gas-payments"

fun price() { return RATE }
