"""Runs a batch of transactions, given as JSON, on the library that $EMULATOR names. Each answer is a line."""

import ctypes
import json
import os
import sys

ton = ctypes.CDLL(os.environ["EMULATOR"])
ton.emulator_set_verbosity_level(0)
ton.transaction_emulator_create.restype = ctypes.c_void_p
ton.transaction_emulator_emulate_transaction.restype = ctypes.c_char_p
ton.transaction_emulator_emulate_tick_tock_transaction.restype = ctypes.c_char_p


def emulate(emulator: ctypes.c_void_p, lt: int, case: dict) -> dict:
    ton.transaction_emulator_set_unixtime(emulator, ctypes.c_uint32(case["now"]))
    ton.transaction_emulator_set_lt(emulator, ctypes.c_uint64(lt))
    ton.transaction_emulator_set_libs(emulator, case["libraries"].encode())
    account = case["account"].encode()
    if case["message"]:
        return json.loads(ton.transaction_emulator_emulate_transaction(emulator, account, case["message"].encode()))
    return json.loads(ton.transaction_emulator_emulate_tick_tock_transaction(emulator, account, case["is_tock"]))


def main() -> None:
    batch = json.load(sys.stdin)
    emulators = [ctypes.c_void_p(ton.transaction_emulator_create(config.encode(), 0)) for config in batch["configs"]]
    for emulator in emulators:
        ton.transaction_emulator_set_rand_seed(emulator, batch["randomSeed"].encode())
    for run in batch["runs"]:
        print(json.dumps(emulate(emulators[run["config"]], run["lt"], run["case"])), flush=True)


main()
