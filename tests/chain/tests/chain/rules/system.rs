//! What system contracts do and see: ticks, published libraries and previous blocks.

use tolk_runtime::Snapshot;
use tolk_runtime::prelude::*;

use crate::byte_cell;

tolk! {
    contract Keeper {
        storage: Turns
        incomingMessages: SetLibrary
    }

    struct Turns { ticks: uint8, tocks: uint8 }
    struct (0x00000001) SetLibrary { library: cell, mode: uint8 }

    fun setLibrary(library: cell, mode: int): void asm "SETLIBCODE"
    fun lastBlocks(): array<[int, int, int, int, int]> asm "PREVMCBLOCKS"
    fun hundredthBlocks(): array<[int, int, int, int, int]> asm "PREVMCBLOCKS_100"
    fun keyBlock(): [int, int, int, int, int] asm "PREVKEYBLOCK"

    fun onInternalMessage(in: InMessage) {
        val msg = SetLibrary.fromSlice(in.body);
        setLibrary(msg.library, msg.mode);
        debug.print(lastBlocks().get(0).2);
    }

    fun onRunTickTock(isTock: bool) {
        var turns = Turns.fromCell(contract.getData());
        if (isTock) { turns.tocks += 1; } else { turns.ticks += 1; }
        contract.setData(turns.toCell());
    }

    get fun blockNumbers(): (uint32, uint32, uint32, uint32, uint32) {
        val (last, hundredth) = (lastBlocks(), hundredthBlocks());
        return (last.get(0).2, last.get(15).2, hundredth.get(0).2, hundredth.get(15).2, keyBlock().2);
    }

    get fun rootHash(age: uint8): uint256 {
        return lastBlocks().get(age).3;
    }
}

const ELECTOR: Address = Address::new(-1, [0x33; 32]);
const CONFIG: Address = Address::new(-1, [0x55; 32]);
const PUBLISH: u8 = 2;
const WITHDRAW: u8 = 0;

fn place(chain: &mut Sandbox, address: Address) -> Keeper {
    let data = Turns { ticks: 0, tocks: 0 }.to_cell().unwrap();
    let account = Account::new(address, Keeper::code(), data).with_balance(Coins::ONE);
    chain.set_account(account).unwrap();
    Keeper::at(address)
}

fn set_library(chain: &mut Sandbox, keeper: &Keeper, mode: u8) -> Trace {
    let library = byte_cell(1);
    let message = keeper.message(SetLibrary { library, mode }).unwrap();
    chain
        .send_as(Address::new(0, [1; 32]), message.value(Coins::ONE))
        .unwrap()
}

fn is_published(chain: &Sandbox) -> bool {
    chain.library(byte_cell(1).repr_hash().0).is_some()
}

#[test]
fn a_special_account_ticks_for_free() {
    let mut chain = Sandbox::mainnet();
    let keeper = place(&mut chain, ELECTOR);
    chain.advance(1_000_000);
    for trace in [
        chain.tick(ELECTOR),
        chain.tock(ELECTOR),
        chain.tock(ELECTOR),
    ] {
        let trace = trace.unwrap();
        assert!(trace.succeeded() && trace.gas_used() > 0, "{trace}");
    }
    assert_eq!(
        chain.storage(&keeper).unwrap(),
        Turns { ticks: 1, tocks: 2 }
    );
    assert_eq!(chain.balance(ELECTOR), Coins::ONE);
    assert!(matches!(
        chain.tick(CONFIG),
        Err(ChainError::NotDeployed { .. })
    ));
}

#[test]
fn a_library_lasts_until_its_last_publisher_withdraws_it() {
    let mut chain = Sandbox::mainnet();
    let keepers = [ELECTOR, CONFIG].map(|address| place(&mut chain, address));
    for keeper in &keepers {
        assert!(set_library(&mut chain, keeper, PUBLISH).succeeded());
    }
    chain.restore(&Snapshot::from_bytes(&chain.snapshot().to_bytes().unwrap()).unwrap());
    for (keeper, stays) in keepers.iter().zip([true, false]) {
        set_library(&mut chain, keeper, WITHDRAW);
        assert_eq!(is_published(&chain), stays);
    }

    chain.add_library(byte_cell(1)).unwrap();
    for mode in [PUBLISH, WITHDRAW] {
        set_library(&mut chain, &keepers[0], mode);
    }
    assert!(is_published(&chain));
}

#[test]
fn from_version_15_only_a_special_account_publishes() {
    for (mut chain, code) in [(Sandbox::new(), 0), (Sandbox::mainnet(), 46)] {
        let keeper = place(&mut chain, Address::new(-1, [7; 32]));
        let trace = set_library(&mut chain, &keeper, PUBLISH);
        assert_eq!(trace.transactions()[0].action_code(), Some(code));
        assert_eq!(is_published(&chain), code == 0);
    }
}

#[test]
fn previous_blocks_follow_transactions_and_the_clock() {
    let mut chain = Sandbox::mainnet();
    let keeper = place(&mut chain, ELECTOR);
    let (last, oldest, hundredth, oldest_hundredth, key) =
        chain.get(keeper.block_numbers()).unwrap();
    assert_eq!(
        (oldest, hundredth, oldest_hundredth),
        (last - 15, last / 100 * 100, hundredth - 1_500)
    );
    assert!(key <= last);

    let hash = chain.get(keeper.root_hash(0)).unwrap();
    let trace = set_library(&mut chain, &keeper, WITHDRAW);
    assert_eq!(trace.debug_output(), [(last + 1).to_string()]);
    chain.advance(10);
    assert_eq!(chain.get(keeper.root_hash(3)).unwrap(), hash);
    assert_ne!(chain.get(keeper.root_hash(0)).unwrap(), hash);
}

#[test]
fn a_whole_account_moves_between_chains_with_its_unpaid_time() {
    let (mut chain, address) = (Sandbox::mainnet(), Address::new(0, [7; 32]));
    place(&mut chain, address);
    let (mut copy, stored) = (Sandbox::mainnet(), chain.shard_account(address).unwrap());
    for chain in [&mut chain, &mut copy] {
        chain.advance(1_000_000);
    }
    copy.set_shard_account(address, &stored).unwrap();
    let [original, copied] =
        [&mut chain, &mut copy].map(|chain| chain.tick(address).unwrap().transactions()[0].id());
    assert_eq!(copied, original);

    let elsewhere = copy.set_shard_account(ELECTOR, &stored);
    assert!(matches!(elsewhere, Err(ChainError::WrongAccount { .. })));
    assert!(copy.set_shard_account(address, &byte_cell(1)).is_err());
}
