//! The value that `stored/values.boc` and `stored/values.json` hold.

use tolk_runtime::prelude::*;

tolk!("contracts/values.tolk");

pub(crate) fn sample() -> tolk_runtime::Result<Values> {
    let owner = Address::new(-1, [7; 32]);
    let scalars = Scalars {
        small: "-64".parse()?,
        wide: Uint::MAX,
        price: "1.5".parse()?,
        variable: "-300".parse()?,
        flag: true,
        role: Role::Admin,
        tag: "ABC".parse()?,
    };
    let collections = Collections {
        owners: Map::try_from([(owner, 1), (Address::new(0, [8; 32]), u32::MAX)])?,
        numbers: Array::try_from(vec![-1, 0, 300])?,
        pair: ("9".parse()?, false),
        raw: Some(Cell::from_snake_bytes(b"raw")?),
    };
    Ok(Values {
        scalars: Ref::new(&scalars)?,
        collections: Ref::new(&collections)?,
        name: "спасибо ".repeat(10),
        owner,
        nobody: None,
        outside: "external:AC_".parse()?,
        shape: Square { side: i64::MIN }.into(),
        either: Some(true.into()),
        rest: "x{F0F_}".parse()?,
    })
}
