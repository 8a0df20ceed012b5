//! The enums of a contract's messages, its first storage, and the names of its errors.

use tolk_runtime::prelude::*;

use crate::Outcome;

tolk! {
    contract Door {
        storage: State
        storageAtDeployment: Fresh
        incomingMessages: Request
        incomingExternal: Knock
    }

    enum Errors { Locked = 401 }
    const ERR_JAMMED = 402

    struct Fresh { id: uint8 }
    struct State { id: uint8, opened: bool }

    struct (0x00000001) Open { key: uint8 }
    struct (0x00000002) Force {}
    type Request = Open | Force
    struct (0x00000003) Knock {}

    struct Bare { first: uint32, second: uint8 }
    struct (0x0000000a) Short { key: uint8 }
    struct (0x0000000a) Longer { key: uint8, extra: uint8 }
    struct (0x0000000b) Opened { key: uint8 }

    fun reply<T>(to: address, body: T) {
        createMessage({ bounce: false, value: 0, dest: to, body }).send(SEND_MODE_PAY_FEES_SEPARATELY);
    }

    fun onInternalMessage(in: InMessage) {
        val request = Request.fromSlice(in.body);
        assert (request is Open) throw ERR_JAMMED;
        assert (request.key == 7) throw Errors.Locked;
        contract.setData(State { id: Fresh.fromCell(contract.getData()).id, opened: true }.toCell());
        reply(in.senderAddress, beginCell().storeUint(1, 3).endCell());
        reply(in.senderAddress, Bare { first: 5, second: 6 });
        reply(in.senderAddress, Short { key: 1 });
        reply(in.senderAddress, Longer { key: 1, extra: 2 }.toCell());
        createExternalLogMessage({ dest: createAddressNone(), body: Opened { key: 7 } }).send(0);
    }
}

fn send<B: Pack>(body: B) -> Result<(Sandbox, Door, Trace), Box<dyn std::error::Error>>
where
    Door: Accepts<B>,
{
    let mut chain = Sandbox::new();
    let alice = chain.wallet("alice");
    let door = Door::from_storage(&Fresh { id: 3 })?;
    let trace = chain.send(&alice, door.message(body)?.value("1".parse()?))?;
    Ok((chain, door, trace))
}

#[test]
fn the_first_storage_has_a_type_of_its_own() -> Outcome {
    let (chain, door, _) = send(Request::Open(Open { key: 7 }))?;
    assert_eq!(
        chain.storage(&door)?,
        State {
            id: 3,
            opened: true
        }
    );
    Ok(())
}

#[test]
fn a_body_is_the_first_message_that_reads_all_of_it() -> Outcome {
    let (_, _, trace) = send(DoorIncoming::from(Open { key: 7 }))?;
    let sent = &trace.transactions()[0].outgoing()[..4];
    let decoded: Result<Vec<_>, _> = sent
        .iter()
        .map(|it| DoorOutgoing::from_cell(it.body()))
        .collect();
    let expected = [
        DoorOutgoing::Cell("x{3_}".parse()?),
        Bare {
            first: 5,
            second: 6,
        }
        .into(),
        Short { key: 1 }.into(),
        Longer { key: 1, extra: 2 }.into(),
    ];
    assert_eq!(decoded?, expected);
    assert_eq!(
        trace.events().collect::<Vec<DoorEvent>>(),
        [Opened { key: 7 }.into()]
    );
    assert_eq!(
        DoorExternal::from_cell(&Knock {}.to_cell()?)?,
        Knock {}.into()
    );
    assert!(DoorIncoming::from_cell(&Knock {}.to_cell()?).is_err());
    Ok(())
}

#[test]
fn an_exit_code_prints_with_its_name() -> Outcome {
    let printed = |trace: Trace| trace.exit_code().map(|code| code.to_string());
    assert_eq!(
        printed(send(Open { key: 0 })?.2).as_deref(),
        Some("401 (Errors.Locked)")
    );
    assert_eq!(
        printed(send(Force {})?.2).as_deref(),
        Some("402 (ERR_JAMMED)")
    );
    Ok(())
}
