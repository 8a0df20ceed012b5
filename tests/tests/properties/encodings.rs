//! Rust and Tolk agree on both encodings of every type.

use tolk_runtime::prelude::*;

use crate::bindings::{self, Point, Tree, TreeLabel};
use crate::on_both;
use crate::random::for_seeds;
use crate::samples::for_each_group;

macro_rules! crosses {
    ($test:ident, $type:ident, $getter:ident) => {
        #[test]
        fn $test() {
            for_seeds(60, |random| {
                let value: bindings::$type = random.any();
                let cell = value.to_cell().unwrap();
                assert_eq!(bindings::$type::from_cell(&cell).unwrap(), value);
                for (build, crossed) in on_both!($getter(value, cell)) {
                    let crossed = crossed.unwrap_or_else(|error| panic!("{build}: {error}"));
                    assert_eq!(crossed.passed, value, "{build}: stack to stack");
                    assert_eq!(crossed.passed_to_cell, cell, "{build}: stack to cell");
                    assert_eq!(crossed.unpacked, value, "{build}: cell to stack");
                    assert_eq!(crossed.repacked, cell, "{build}: cell to cell");
                }
            });
        }
    };
}

for_each_group!(crosses);

#[test]
fn types_that_are_only_on_the_stack() {
    for_seeds(60, |random| {
        let (number, data, item): (BigInt, Slice, Point) = random.any();
        let mut start = Builder::new();
        start.store(&random.any::<(u16, Cell)>()).unwrap();
        let items = Array::from([
            Unknown::Null,
            random.any::<Cell>().into(),
            Unknown::new(&random.any::<LispList<BigInt>>()).unwrap(),
        ]);
        let boxed = Unknown::new(&item).unwrap();
        let expected = (
            -1 - &number,
            data.bit_len().into(),
            start.clone().store(&data).unwrap().clone(),
            items.concat(std::slice::from_ref(&boxed)).unwrap(),
            boxed,
        );
        for (build, results) in on_both!(stack_only(number, data, start, items, item)) {
            assert_eq!(results.unwrap(), expected, "{build}");
        }
    });
}

#[test]
fn a_type_that_contains_itself() {
    for_seeds(60, |random| {
        let tree: Tree = random.any();
        let expected = Tree {
            label: TreeLabel::Int8(tree.children.len() as i8),
            children: [tree.clone(), tree.clone()].into(),
        };
        for (build, grafted) in on_both!(graft(tree)) {
            assert_eq!(grafted.unwrap(), expected, "{build}");
        }
    });
}
