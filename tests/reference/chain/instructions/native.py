"""Runs a get method for each line of JSON after the first, on the library that $EMULATOR names."""

import ctypes
import json
import os
import sys


def main() -> None:
    ton = ctypes.CDLL(os.environ["EMULATOR"])
    ton.emulator_set_verbosity_level(0)
    ton.emulator_config_create.restype = ton.tvm_emulator_create.restype = ctypes.c_void_p
    ton.tvm_emulator_run_get_method.restype = ctypes.c_char_p
    setup = json.loads(sys.stdin.readline())
    configs = {
        int(version): ctypes.c_void_p(ton.emulator_config_create(boc.encode()))
        for version, boc in setup["configs"].items()
    }
    for case in map(json.loads, sys.stdin):
        vm = ctypes.c_void_p(ton.tvm_emulator_create(case["code"].encode(), setup["data"].encode(), 0))
        ton.tvm_emulator_set_config_object(vm, configs[case["version"]])
        ton.tvm_emulator_set_libraries(vm, setup["libs"].encode())
        ton.tvm_emulator_set_gas_limit(vm, ctypes.c_int64(case["gasLimit"]))
        answer = json.loads(ton.tvm_emulator_run_get_method(vm, 0, case["stack"].encode()))
        ton.tvm_emulator_destroy(vm)
        answer.pop("vm_log", None)
        print(json.dumps(answer), flush=True)


main()
