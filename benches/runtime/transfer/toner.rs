//! The transfer on toner's `tlb`.

use tlb_ton::bits::de::BitReaderExt;
use tlb_ton::bits::ser::BitWriterExt;
use tlb_ton::currency::Coins;
use tlb_ton::de::{CellDeserialize, CellParser, CellParserError};
use tlb_ton::ser::{CellBuilder, CellBuilderError, CellSerialize, CellSerializeExt};
use tlb_ton::{Cell, Error, MsgAddress, Ref};
use tolk_runtime::num_bigint::BigUint;

use super::{AMOUNT, FORWARD_AMOUNT, Library, OPCODE, QUERY_ID, RECIPIENT, SENDER};

pub struct Toner {
    query_id: u64,
    amount: BigUint,
    recipient: MsgAddress,
    send_excesses_to: MsgAddress,
    custom_payload: Option<Cell>,
    forward_amount: BigUint,
    forward_payload: Cell,
}

impl CellSerialize for Toner {
    type Args = ();

    fn store(&self, builder: &mut CellBuilder, (): ()) -> Result<(), CellBuilderError> {
        builder
            .pack(OPCODE, ())?
            .pack(self.query_id, ())?
            .pack_as::<_, &Coins>(&self.amount, ())?
            .pack(self.recipient, ())?
            .pack(self.send_excesses_to, ())?
            .store_as::<_, Option<Ref>>(self.custom_payload.as_ref(), ())?
            .pack_as::<_, &Coins>(&self.forward_amount, ())?
            .store(&self.forward_payload, ())?;
        Ok(())
    }
}

impl<'de> CellDeserialize<'de> for Toner {
    type Args = ();

    fn parse(parser: &mut CellParser<'de>, (): ()) -> Result<Self, CellParserError<'de>> {
        if parser.unpack::<u32>(())? != OPCODE {
            return Err(Error::custom("wrong opcode"));
        }
        Ok(Self {
            query_id: parser.unpack(())?,
            amount: parser.unpack_as::<_, Coins>(())?,
            recipient: parser.unpack(())?,
            send_excesses_to: parser.unpack(())?,
            custom_payload: parser.parse_as::<_, Option<Ref>>(())?,
            forward_amount: parser.unpack_as::<_, Coins>(())?,
            forward_payload: parser.parse(())?,
        })
    }
}

impl Library for Toner {
    type Cell = Cell;

    fn sample() -> Self {
        let mut forward_payload = Cell::builder();
        forward_payload.pack(false, ()).unwrap();
        Self {
            query_id: QUERY_ID,
            amount: AMOUNT.into(),
            recipient: MsgAddress {
                workchain_id: 0,
                address: RECIPIENT,
            },
            send_excesses_to: MsgAddress {
                workchain_id: 0,
                address: SENDER,
            },
            custom_payload: None,
            forward_amount: FORWARD_AMOUNT.into(),
            forward_payload: forward_payload.into_cell(),
        }
    }

    fn pack(&self) -> Cell {
        self.to_cell(()).unwrap()
    }

    fn unpack(cell: &Cell) -> Self {
        cell.parse_fully(()).unwrap()
    }

    fn hash(cell: &Cell) -> [u8; 32] {
        cell.hash()
    }
}
