//! The Fift words that compute operands: arithmetic, stack moves, cells and their encodings.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use tycho_types::boc::Boc;
use tycho_types::cell::Cell;

use super::value::{OVERFLOW, Stack, Value, finish};
use super::{Fault, literal};
use crate::tvm::bits::Bits;
use crate::tvm::encode::{CELL_BITS, CELL_REFS, Chunk, signed_width};

/// Runs `word`, and tells whether it is one of these.
pub(super) fn run(word: &str, stack: &mut Stack) -> Result<bool, Fault> {
    for group in [arithmetic, building, conversion] {
        if let Some(value) = group(word, stack)? {
            stack.push(value)?;
            return Ok(true);
        }
    }
    shuffle(word, stack)
}

fn arithmetic(word: &str, stack: &mut Stack) -> Result<Option<Value>, Fault> {
    let int = match word {
        "true" => -BigInt::one(),
        "false" => BigInt::zero(),
        "negate" => -stack.int()?,
        "not" => !stack.int()?,
        "abs" => stack.int()?.abs(),
        "1+" => stack.int()? + 1,
        "1-" => stack.int()? - 1,
        "2+" => stack.int()? + 2,
        "2-" => stack.int()? - 2,
        "2*" => stack.int()? << 1,
        "2/" => stack.int()? >> 1,
        "1<<" => BigInt::one() << stack.count(256)?,
        "-1<<" => -BigInt::one() << stack.count(256)?,
        "1<<1-" => (BigInt::one() << stack.count(256)?) - 1,
        "<<" | ">>" => {
            let (shift, int) = (stack.count(256)?, stack.int()?);
            if word == "<<" {
                int << shift
            } else {
                int >> shift
            }
        }
        "*/" => {
            let (divisor, right, left) = (stack.int()?, stack.int()?, stack.int()?);
            binary("/", left * right, divisor)?
        }
        "+" | "-" | "*" | "/" | "mod" | "and" | "or" | "xor" | "min" | "max" => {
            let (right, left) = (stack.int()?, stack.int()?);
            binary(word, left, right)?
        }
        _ => return Ok(None),
    };
    Ok(Some(Value::Int(int)))
}

fn binary(word: &str, left: BigInt, right: BigInt) -> Result<BigInt, Fault> {
    Ok(match word {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "and" => left & right,
        "or" => left | right,
        "xor" => left ^ right,
        "min" => left.min(right),
        "max" => left.max(right),
        _ if right.is_zero() => return Err("division by zero".into()),
        "/" => left.div_floor(&right),
        _ => left.mod_floor(&right),
    })
}

fn building(word: &str, stack: &mut Stack) -> Result<Option<Value>, Fault> {
    let mut piece = Chunk::default();
    match word {
        "<b" => return Ok(Some(Value::Builder(piece))),
        "b>" | "b>spec" => {
            return Ok(Some(Value::Cell(finish(
                &stack.builder()?,
                word == "b>spec",
            )?)));
        }
        "u," | "i," => {
            let (width, int) = (stack.count(CELL_BITS)?, stack.int()?);
            piece.bits = integer_bits(&int, width, word == "i,")?;
        }
        "s," => piece = Chunk::of_cell(&stack.slice()?),
        "b+" => piece = stack.builder()?,
        "ref," => piece.refs.push(stack.cell()?),
        "$," => piece.bits = Bits::from_bytes(stack.text()?.as_bytes()),
        "B," => piece.bits = Bits::from_bytes(&stack.bytes()?),
        _ => return Ok(None),
    }
    let mut builder = stack.builder()?;
    builder.append(&piece);
    if builder.bits.len() > CELL_BITS || builder.refs.len() > CELL_REFS {
        return Err(OVERFLOW.into());
    }
    Ok(Some(Value::Builder(builder)))
}

fn integer_bits(int: &BigInt, width: usize, signed: bool) -> Result<Bits, Fault> {
    let fits = match signed {
        true => int.is_zero() || signed_width(int) <= width,
        false => !int.is_negative() && int.bits() as usize <= width,
    };
    if !fits {
        return Err(format!("{int} does not fit in {width} bits"));
    }
    let mut bits = Bits::default();
    bits.push_int(int, width);
    Ok(bits)
}

fn conversion(word: &str, stack: &mut Stack) -> Result<Option<Value>, Fault> {
    Ok(Some(match word {
        "s()" => Value::StackRegister(stack.count(255)? as i32),
        "<s" => Value::Slice(ordinary(stack.cell()?)?),
        "|+" => {
            let (second, mut joined) = (stack.slice()?, Chunk::of_cell(&stack.slice()?));
            joined.append(&Chunk::of_cell(&second));
            Value::Slice(finish(&joined, false)?)
        }
        "$+" => {
            let (second, first) = (stack.text()?, stack.text()?);
            Value::Text(format!("{first}{second}").into())
        }
        "s>c" => Value::Cell(stack.slice()?),
        "$>s" => Value::Slice(slice_of(stack.text()?.as_bytes())?),
        "$>B" => Value::Bytes(stack.text()?.as_bytes().into()),
        "x>B" => literal::bytes(&stack.text()?)?,
        "base64>B" | "base64url>B" => Value::Bytes(base64(&stack.text()?)?.bytes().into()),
        "B>boc" => {
            let cell = Boc::decode(&*stack.bytes()?);
            Value::Cell(
                cell.map_err(|error| format!("these bytes are not a bag of cells: {error}"))?,
            )
        }
        "hashu" | "hash" => Value::Int(BigInt::from_bytes_be(
            Sign::Plus,
            stack.cell()?.repr_hash().as_slice(),
        )),
        "hashB" => Value::Bytes(stack.cell()?.repr_hash().as_slice().into()),
        "shash" => Value::Bytes(stack.slice()?.repr_hash().as_slice().into()),
        "$len" => Value::Int(stack.text()?.len().into()),
        "Blen" => Value::Int(stack.bytes()?.len().into()),
        "sbits" => Value::Int(stack.slice()?.bit_len().into()),
        _ => return Ok(None),
    }))
}

fn ordinary(cell: Cell) -> Result<Cell, Fault> {
    if cell.is_exotic() {
        Err("a special cell cannot be read as a slice".into())
    } else {
        Ok(cell)
    }
}

pub(super) fn slice_of(bytes: &[u8]) -> Result<Cell, Fault> {
    finish(
        &Chunk {
            bits: Bits::from_bytes(bytes),
            ..Chunk::default()
        },
        false,
    )
}

/// Reads either alphabet.
fn base64(text: &str) -> Result<Bits, Fault> {
    let mut sextets = Bits::default();
    for letter in text.trim_end_matches('=').bytes() {
        let value = match letter {
            b'A'..=b'Z' => letter - b'A',
            b'a'..=b'z' => letter - b'a' + 26,
            b'0'..=b'9' => letter - b'0' + 52,
            b'+' | b'-' => 62,
            b'/' | b'_' => 63,
            _ => return Err("this string is not base64".into()),
        };
        sextets.push(value.into(), 6);
    }
    Ok(Bits::from_bytes(&sextets.bytes()[..sextets.len() / 8]))
}

fn shuffle(word: &str, stack: &mut Stack) -> Result<bool, Fault> {
    // How many values it takes, and which of them it leaves, the deepest being 0.
    let (taken, left): (usize, &[usize]) = match word {
        "drop" => (1, &[]),
        "dup" => (1, &[0, 0]),
        "swap" => (2, &[1, 0]),
        "over" => (2, &[0, 1, 0]),
        "nip" => (2, &[1]),
        "tuck" => (2, &[1, 0, 1]),
        "2drop" => (2, &[]),
        "2dup" => (2, &[0, 1, 0, 1]),
        "rot" => (3, &[1, 2, 0]),
        "-rot" => (3, &[2, 0, 1]),
        "2swap" => (4, &[2, 3, 0, 1]),
        _ => return Ok(false),
    };
    let mut values = Vec::new();
    for _ in 0..taken {
        // A block becomes its cell's contents, so that copying it cannot double the code each time.
        let is_block = matches!(stack.top(), Some(Value::Block(_)));
        values.push(if is_block {
            Value::Builder(stack.builder()?)
        } else {
            stack.pop("a value")?
        });
    }
    left.iter()
        .try_for_each(|index| stack.push(values[taken - 1 - index].clone()))?;
    Ok(true)
}
