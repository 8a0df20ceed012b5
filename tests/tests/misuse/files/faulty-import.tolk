fun twice(x: int): int {
    return x * tow;
}
