// One instruction passes and returns at most 254 values.
struct Row { a: int, b: int, c: int, d: int, e: int, f: int, g: int, h: int, i: int, j: int }
struct Page { a: Row, b: Row, c: Row, d: Row, e: Row, f: Row, g: Row, h: Row, i: Row, j: Row }
struct Book { first: Page, second: Page, third: Page }

fun row(n: int): Row {
    return { a: n, b: n + 1, c: n + 2, d: n + 3, e: n + 4, f: n + 5, g: n + 6, h: n + 7, i: n + 8, j: n + 9 };
}

fun page(n: int): Page {
    return {
        a: row(n), b: row(n + 10), c: row(n + 20), d: row(n + 30), e: row(n + 40),
        f: row(n + 50), g: row(n + 60), h: row(n + 70), i: row(n + 80), j: row(n + 90),
    };
}

@method_id(1002)
fun opaque(page: Page): Page { return page; }

@method_id(1003)
fun rotated(book: Book, divisor: int): Book {
    try {
        book.first.a.a /= divisor;
        book = { first: book.first, second: opaque(book.second), third: opaque(book.third) };
    } catch (code) {
        book.first.a.a = code;
    }
    return { first: book.third, second: opaque(book.first), third: book.second };
}

@method_id(1001)
fun rotatedOnce(n: int, divisor: int) {
    val book = rotated({ first: page(n), second: page(n + 100), third: page(n + 200) }, divisor);
    return (book.first.a.a, book.second.a.a, book.second.e.g, book.second.e.h, book.third.j.j);
}

fun main() {}

/**
@testcase | 1001 | 1000 10 | 1200 100 1046 1047 1199
@testcase | 1001 | 1000 0 | 1200 4 1046 1047 1199
*/
