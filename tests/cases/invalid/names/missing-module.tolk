fun needs(text: string) {
    acceptExternalMessage();
    text.calculateLength();
    val joined: StringBuilder? = null;
}

fun main() {}

// @compilation_should_fail
// @error 2: `import "@stdlib/gas-payments"` declares it
// @error 3: `import "@stdlib/strings"` declares it
// @error 4: `import "@stdlib/strings"` declares it
