"""Does the work in the file that `sandbox-inputs` wrote, on the library that $EMULATOR names."""

import ctypes
import itertools
import os
import sys


def main(path: str, work: str, count: int) -> None:
    with open(path, "rb") as file:
        (config, now), getter, *transactions = (line.split() for line in file)
    ton = ctypes.CDLL(os.environ["EMULATOR"])
    ton.emulator_set_verbosity_level(0)
    ton.tvm_emulator_create.restype = ton.transaction_emulator_create.restype = ctypes.c_void_p
    ton.tvm_emulator_run_get_method.restype = ctypes.c_char_p
    ton.transaction_emulator_emulate_transaction.restype = ctypes.c_char_p
    if work == "getter":
        address, code, data, method_id, stack = getter
        vm = ctypes.c_void_p(ton.tvm_emulator_create(code, data, 0))
        ton.tvm_emulator_set_c7(vm, address, int(now), ctypes.c_uint64(10**9), b"0" * 64, config)
        for _ in range(count):
            assert b'"vm_exit_code":0' in ton.tvm_emulator_run_get_method(vm, int(method_id), stack)
        return
    chain = ctypes.c_void_p(ton.transaction_emulator_create(config, 0))
    ton.transaction_emulator_set_unixtime(chain, int(now))
    for account, message, lt in itertools.islice(itertools.cycle(transactions), count):
        ton.transaction_emulator_set_lt(chain, ctypes.c_uint64(int(lt)))
        assert b'"success":true' in ton.transaction_emulator_emulate_transaction(chain, account, message)


main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
