//! Rewrites short runs of instructions into cheaper ones.
//!
//! ```text
//! SWAP DROP   →   NIP          LDREF SWAP CTOS   →   LDREFRTOS
//! ```
//!
//! Each pair throws the same, and leaves the same stack wherever that is read.

use crate::ir::Function;
use crate::tvm::{Code, Instr, Item, Opcode};

/// Rewrites a continuation and those inside it.
/// `is_last` says that its end is the end of the transaction, whose stack no one reads.
pub(super) fn tidy(code: &mut Code, is_last: bool, functions: &[Function]) {
    let mut tidied = Code::with_capacity(code.len());
    for mut item in code.drain(..) {
        match &mut item {
            Item::PushCont(body, _) => tidy(body, false, functions),
            Item::If { body, jump, .. } => tidy(body, is_last && *jump, functions),
            Item::IfElse {
                then, otherwise, ..
            } => {
                tidy(then, false, functions);
                tidy(otherwise, false, functions);
            }
            _ => {}
        }
        tidied.push(conditional_return(&item).map_or(item, Item::from));
        while let Some((len, replacement)) = shorter_ending(&tidied, is_last) {
            tidied.truncate(tidied.len() - len);
            tidied.extend(replacement.into_iter().map(Item::from));
        }
    }
    // A callee whose `asm` saves a register needs a return continuation of its own.
    if let Some(last) = tidied.last_mut()
        && let Item::Call(callee, site) = *last
        && !functions[callee.index()].is_exposed
    {
        *last = Item::Jump(callee, site);
    }
    *code = tidied;
}

fn conditional_return(item: &Item) -> Option<Instr> {
    let Item::If {
        negated,
        jump,
        body,
        site,
        ..
    } = item
    else {
        return None;
    };
    let exit = match &body[..] {
        [] if *jump => Opcode::RET,
        [only] if opcode(only) == Some(Opcode::RETALT) => Opcode::RETALT,
        _ => return None,
    };
    Some(Instr::from(exit.conditional(*negated)?).at(*site))
}

fn opcode(item: &Item) -> Option<Opcode> {
    match item {
        Item::Instr(instr) => Some(instr.opcode),
        _ => None,
    }
}

/// How many instructions at the end of `code` to replace, and with what.
fn shorter_ending(code: &[Item], is_last: bool) -> Option<(usize, Vec<Instr>)> {
    use Opcode::*;
    let [earlier @ .., Item::Instr(first), Item::Instr(second)] = code else {
        return None;
    };
    let pair = match (first.opcode, second.opcode) {
        (SWAP, SWAP) | (DUP, DROP) | (ROT, ROTREV) | (ROTREV, ROT) => vec![],
        (SWAP, DROP) => vec![NIP.into()],
        (SWAP, NIP) => vec![DROP.into()],
        (SWAP, OVER) => vec![TUCK.into()],
        (DROP | NIP, DROP) => vec![DROP2.into()],
        (OVER, OVER) => vec![DUP2.into()],
        // The padding matters only on the path that throws.
        (NULLSWAPIFNOT | NULLSWAPIFNOT2, THROWIFNOT) | (NULLSWAPIF | NULLSWAPIF2, THROWIF) => {
            vec![second.clone()]
        }
        (NULLSWAPIFNOT | NULLSWAPIFNOT2, IFNOTRET) if is_last => vec![second.clone()],
        (INDEX, INDEX) if first.operands()[0] < 4 && second.operands()[0] < 4 => {
            vec![Instr::new(INDEX2, &[first.operands()[0], second.operands()[0]]).at(first.site)]
        }
        (SWAP, CTOS)
            if let [.., Item::Instr(load)] = earlier
                && load.opcode == LDREF =>
        {
            return Some((3, vec![Instr::from(LDREFRTOS).at(load.site)]));
        }
        _ => return None,
    };
    Some((2, pair))
}
