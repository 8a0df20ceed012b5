// Long branches, which must be cut into cells on either side of each test.
global total: int

fun main(x: int) {
    total = 1;
    if (x == 0) {
        total = total % 1000003 * 1000000000000 + x;
        total = total % 1000003 * 1000000000001 + x;
        return total;
    }
    if (x == 1) {
        total = total % 1000003 * 1000000001009 + x;
        total = total % 1000003 * 1000000001010 + x;
        total = total % 1000003 * 1000000001011 + x;
        total = total % 1000003 * 1000000001012 + x;
        total = total % 1000003 * 1000000001013 + x;
        total = total % 1000003 * 1000000001014 + x;
        total = total % 1000003 * 1000000001015 + x;
        total = total % 1000003 * 1000000001016 + x;
        total = total % 1000003 * 1000000001017 + x;
        total = total % 1000003 * 1000000001018 + x;
        total = total % 1000003 * 1000000001019 + x;
        total = total % 1000003 * 1000000001020 + x;
        return total;
    }
    if (x == 2) {
        total = total % 1000003 * 1000000002018 + x;
        total = total % 1000003 * 1000000002019 + x;
        total = total % 1000003 * 1000000002020 + x;
        total = total % 1000003 * 1000000002021 + x;
        total = total % 1000003 * 1000000002022 + x;
        total = total % 1000003 * 1000000002023 + x;
        total = total % 1000003 * 1000000002024 + x;
        total = total % 1000003 * 1000000002025 + x;
        total = total % 1000003 * 1000000002026 + x;
        return total;
    }
    if (x > 10) {
        total = total % 1000003 * 1000000003027 + x;
        total = total % 1000003 * 1000000003028 + x;
        total = total % 1000003 * 1000000003029 + x;
        total = total % 1000003 * 1000000003030 + x;
        total = total % 1000003 * 1000000003031 + x;
        total = total % 1000003 * 1000000003032 + x;
        total = total % 1000003 * 1000000003033 + x;
        total = total % 1000003 * 1000000003034 + x;
        total = total % 1000003 * 1000000003035 + x;
        total = total % 1000003 * 1000000003036 + x;
    } else {
        total = total % 1000003 * 1000000004036 + x;
        total = total % 1000003 * 1000000004037 + x;
        total = total % 1000003 * 1000000004038 + x;
    }
    repeat (2) {
        total = total % 1000003 * 1000000005045 + x;
        total = total % 1000003 * 1000000005046 + x;
        total = total % 1000003 * 1000000005047 + x;
        total = total % 1000003 * 1000000005048 + x;
        total = total % 1000003 * 1000000005049 + x;
        total = total % 1000003 * 1000000005050 + x;
        total = total % 1000003 * 1000000005051 + x;
        total = total % 1000003 * 1000000005052 + x;
        total = total % 1000003 * 1000000005053 + x;
        total = total % 1000003 * 1000000005054 + x;
    }
    return total;
}

/**
@testcase | 0 | 0 | 9000000000009
@testcase | 0 | 1 | 842559000859410181
@testcase | 0 | 2 | 731952001482934754
@testcase | 0 | 3 | 433006002188412327
@testcase | 0 | 11 | 525497002655861849
*/
