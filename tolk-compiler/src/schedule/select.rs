//! The instructions that can carry out an operation, each with its own order of operands.

use num_bigint::BigInt;
use tycho_types::cell::Cell;

use super::moves::{Cost, constant_cost, cost, instr};
use super::stack::GARBAGE;
use crate::ir::{Constants, Op, OpKind, Prim, Value, Values, exponent_of};
use crate::tvm::attach::{MOST_AT_ONCE, attach};
use crate::tvm::encode::{SHORT_EXIT_CODES, STORED_BITS};
use crate::tvm::{Code, Instr, Item, Opcode, ProcId};

/// The longest constant for which `SDBEGINS` is worth its size.
const PREFIX_BITS: u16 = 512;
const SHORT_COUNT: usize = 15;
const SHORT_GLOBAL: u32 = 31;

/// One way to carry out an operation.
pub(super) struct Form {
    pub inputs: Values,
    pub outputs: Values,
    pub code: Code,
    pub cost: Cost,
}

impl Form {
    pub fn new(inputs: &[Value], outputs: &[Value], code: Code) -> Form {
        Form {
            inputs: inputs.to_vec(),
            outputs: outputs.to_vec(),
            code,
            cost: 0,
        }
    }

    /// With what its constant operands will cost to push.
    pub fn full_cost(&self) -> Cost {
        let constants = self.inputs.iter().filter(|input| input.is_const());
        self.cost + constants.map(|&input| constant_cost(input)).sum::<Cost>()
    }
}

/// `outputs` are the operation's results, with garbage for the unused ones.
/// `own_stack` says which functions must be called on a stack of their own.
pub(super) fn forms(
    op: &Op,
    outputs: &[Value],
    constants: &Constants,
    own_stack: &[bool],
) -> Vec<Form> {
    let code = match &op.kind {
        OpKind::Prim(prim) => return prim_forms(*prim, op, outputs, constants),
        OpKind::Asm(asm) => asm.code.clone(),
        OpKind::Call(id) if own_stack[id.index()] => {
            let mut form = call_on_own_stack(&op.args, outputs);
            form.code.insert(0, Item::PushProc(ProcId(id.0)));
            return vec![form];
        }
        OpKind::Call(id) => vec![Item::Call(ProcId(id.0), op.site)],
        OpKind::CallValue => {
            let (&callee, args) = op.args.split_last().expect("a call has a callee");
            let mut form = call_on_own_stack(args, outputs);
            form.inputs.push(callee);
            return vec![form];
        }
        OpKind::GetGlobal(slot) => global(*slot, Opcode::GETGLOB, Opcode::GETGLOBVAR),
        OpKind::SetGlobal(slot) => global(*slot, Opcode::SETGLOB, Opcode::SETGLOBVAR),
        _ => unreachable!("an operation with blocks has no single instruction"),
    };
    vec![Form::new(&op.args, outputs, code)]
}

/// `args` are `[code]` or `[argument, code]`.
pub(super) fn throw_form(args: &[Value]) -> Form {
    let (code, argument) = args.split_last().expect("a throw has a code");
    let (immediate, general) = match argument {
        [] => (Opcode::THROW, Opcode::THROWANY),
        _ => (Opcode::THROWARG, Opcode::THROWARGANY),
    };
    match code.as_small().filter(|n| SHORT_EXIT_CODES.contains(n)) {
        Some(n) => Form::new(argument, &[], vec![Instr::new(immediate, &[n]).into()]),
        _ => Form::new(args, &[], vec![general.into()]),
    }
}

/// Calls a continuation that will lie on top of the form's inputs. The arguments that one
/// instruction cannot pass are attached to it first.
fn call_on_own_stack(args: &[Value], outputs: &[Value]) -> Form {
    let (attached, passed) = args.split_at(args.len().saturating_sub(MOST_AT_ONCE));
    let (attached, mut code) = attach(attached);
    code.extend(call_with_counts(passed.len(), outputs.len()));
    Form::new(&[passed, &attached].concat(), outputs, code)
}

fn call_with_counts(inputs: usize, outputs: usize) -> Code {
    if inputs <= SHORT_COUNT && outputs <= SHORT_COUNT {
        return vec![instr(Opcode::CALLXARGS, &[inputs, outputs])];
    }
    // With -1, all that the callee leaves comes back.
    let outputs = if outputs > MOST_AT_ONCE {
        -1
    } else {
        outputs as i32
    };
    vec![
        Item::PushInt(inputs.into()),
        Item::PushInt(outputs.into()),
        Opcode::CALLXVARARGS.into(),
    ]
}

fn global(slot: u32, immediate: Opcode, general: Opcode) -> Code {
    if slot <= SHORT_GLOBAL {
        return vec![instr(immediate, &[slot as usize])];
    }
    vec![Item::PushInt(slot.into()), general.into()]
}

fn prim_forms(prim: Prim, op: &Op, outputs: &[Value], constants: &Constants) -> Vec<Form> {
    let args = &op.args[..];
    let mut selector = Selector {
        constants,
        outputs,
        forms: Vec::with_capacity(2),
    };
    if (op.pinned && would_pass_nan(prim, args)) || selector.immediate(prim, args).is_none() {
        selector.general(prim, args);
    }
    selector.forms
}

/// Before version 14, a shift to the right or a long one to the left takes NaN for a number.
fn would_pass_nan(prim: Prim, args: &[Value]) -> bool {
    match prim {
        Prim::Div | Prim::DivRound | Prim::DivCeil => true,
        Prim::Mul => args[1].as_small().is_none(),
        _ => false,
    }
}

struct Selector<'a> {
    constants: &'a Constants,
    outputs: &'a [Value],
    forms: Vec<Form>,
}

impl Selector<'_> {
    fn add(&mut self, inputs: &[Value], instr: impl Into<Instr>) {
        self.add_giving(inputs, self.outputs, instr);
    }

    fn add_giving(&mut self, inputs: &[Value], outputs: &[Value], instr: impl Into<Instr>) {
        let instr = instr.into();
        let gas = instr.gas();
        let mut form = Form::new(inputs, outputs, vec![instr.into()]);
        form.cost = cost(gas, gas.saturating_sub(10));
        self.forms.push(form);
    }

    /// The forms that take every operand from the stack.
    fn general(&mut self, prim: Prim, args: &[Value]) {
        self.add(args, prim.instr());
        let swapped = match prim {
            Prim::Sub => Some(Opcode::SUBR),
            Prim::StoreSlice => Some(Opcode::STSLICER),
            Prim::StoreRef => Some(Opcode::STREFR),
            Prim::StoreBuilder => Some(Opcode::STBR),
            Prim::StoreAsRef => Some(Opcode::STBREFR),
            Prim::StoreUint => Some(Opcode::STUXR),
            Prim::StoreInt => Some(Opcode::STIXR),
            Prim::MulDiv | Prim::MulDivRound | Prim::MulDivCeil => Some(prim.instr().opcode),
            _ => prim.mirrored().map(|mirrored| mirrored.instr().opcode),
        };
        if let Some(opcode) = swapped.filter(|_| args[0] != args[1]) {
            let mut inputs = args.to_vec();
            inputs.swap(0, 1);
            self.add(&inputs, opcode);
        }
        let (preload, skip) = match prim {
            Prim::LoadUint => (Opcode::PLDUX.into(), None),
            Prim::LoadInt => (Opcode::PLDIX.into(), None),
            Prim::LoadBits => (Opcode::PLDSLICEX.into(), Some(Opcode::SDSKIPFIRST)),
            Prim::LoadRef => (Instr::new(Opcode::PLDREFIDX, &[0]), None),
            Prim::LoadMaybeRef => (Opcode::PLDDICT.into(), Some(Opcode::SKIPDICT)),
            _ => return,
        };
        self.partial_loads(args, preload, skip);
    }

    /// The forms of a load that leave only the value, or only the rest of the slice.
    fn partial_loads(&mut self, args: &[Value], preload: Instr, skip: Option<Opcode>) {
        match (self.outputs, skip) {
            (&[value, GARBAGE], _) => self.add_giving(args, &[value], preload),
            (&[GARBAGE, rest], Some(skip)) => self.add_giving(args, &[rest], skip),
            _ => {}
        }
    }

    /// The forms that hold a constant operand. They are never dearer than pushing it.
    fn immediate(&mut self, prim: Prim, args: &[Value]) -> Option<()> {
        let (&last, others) = args.split_last()?;
        match prim {
            Prim::ThrowIf | Prim::ThrowIfNot => {
                let code = args[0]
                    .as_small()
                    .filter(|code| SHORT_EXIT_CODES.contains(code))?;
                let opcode = if prim == Prim::ThrowIf {
                    Opcode::THROWIF
                } else {
                    Opcode::THROWIFNOT
                };
                self.add(&[last], Instr::new(opcode, &[code]));
            }
            Prim::StoreSlice => {
                let bits = self.short_slice(args[0], STORED_BITS)?;
                self.add(&[last], Instr::with_slice(Opcode::STSLICECONST, bits));
            }
            Prim::StripPrefix | Prim::ExpectPrefix => {
                let opcode = if prim == Prim::StripPrefix {
                    Opcode::SDBEGINSQ
                } else {
                    Opcode::SDBEGINS
                };
                let bits = self.short_slice(last, PREFIX_BITS)?;
                self.add(others, Instr::with_slice(opcode, bits));
            }
            Prim::ShiftLeft if args[0] == Value::small(1) => self.add(&[last], Opcode::POW2),
            _ if !last.is_const() => return None,
            Prim::StoreUint | Prim::StoreInt => self.store_of_width(prim, others, last)?,
            Prim::LoadUint | Prim::LoadInt | Prim::LoadBits => {
                self.load_of_width(prim, others, last)?
            }
            _ => {
                let instr = with_operand(prim, &self.constants.as_int(last)?)?;
                self.add(others, instr);
            }
        }
        Some(())
    }

    fn short_slice(&self, value: Value, most_bits: u16) -> Option<Cell> {
        let cell = self.constants.as_slice(value)?;
        (cell.reference_count() == 0 && cell.bit_len() <= most_bits).then(|| cell.clone())
    }

    fn store_of_width(&mut self, prim: Prim, args: &[Value], width: Value) -> Option<()> {
        let width = [width.as_small().filter(|width| (1..=256).contains(width))?];
        let (direct, reversed) = match prim {
            Prim::StoreUint => (Opcode::STU, Opcode::STUR),
            _ => (Opcode::STI, Opcode::STIR),
        };
        self.add(args, Instr::new(direct, &width));
        self.add(&[args[1], args[0]], Instr::new(reversed, &width));
        Some(())
    }

    fn load_of_width(&mut self, prim: Prim, args: &[Value], width: Value) -> Option<()> {
        let width = [width.as_small().filter(|width| (1..=256).contains(width))?];
        let (load, preload) = match prim {
            Prim::LoadUint => (Opcode::LDU, Opcode::PLDU),
            Prim::LoadInt => (Opcode::LDI, Opcode::PLDI),
            _ => (Opcode::LDSLICE, Opcode::PLDSLICE),
        };
        self.add(args, Instr::new(load, &width));
        self.partial_loads(args, Instr::new(preload, &width), None);
        Some(())
    }
}

/// The instruction for an operation whose last operand is this integer.
fn with_operand(prim: Prim, operand: &BigInt) -> Option<Instr> {
    let small = i32::try_from(operand).ok();
    let within = |opcode, offset: i32, low: i32, high: i32| {
        let n = small?.checked_add(offset)?;
        (low..=high).contains(&n).then(|| Instr::new(opcode, &[n]))
    };
    let byte = |opcode, offset| within(opcode, offset, -128, 127);
    let shift = |opcode| within(opcode, 0, 1, 256);
    match prim {
        Prim::Add if small == Some(1) => Some(Opcode::INC.into()),
        Prim::Add if small == Some(-1) => Some(Opcode::DEC.into()),
        Prim::Add => byte(Opcode::ADDCONST, 0),
        Prim::Mul => byte(Opcode::MULCONST, 0).or_else(|| with_power(Opcode::LSHIFT_IMM, operand)),
        Prim::Div => with_power(Opcode::RSHIFT_IMM, operand),
        Prim::DivRound => with_power(Opcode::RSHIFTR_IMM, operand),
        Prim::DivCeil => with_power(Opcode::RSHIFTC_IMM, operand),
        Prim::Mod => with_power(Opcode::MODPOW2_IMM, operand),
        Prim::And => with_power(Opcode::MODPOW2_IMM, &(operand + 1)),
        Prim::ShiftLeft => shift(Opcode::LSHIFT_IMM),
        Prim::ShiftRight => shift(Opcode::RSHIFT_IMM),
        Prim::ShiftRightRound => shift(Opcode::RSHIFTR_IMM),
        Prim::ShiftRightCeil => shift(Opcode::RSHIFTC_IMM),
        Prim::Equal => byte(Opcode::EQINT, 0),
        Prim::NotEqual => byte(Opcode::NEQINT, 0),
        Prim::Less => byte(Opcode::LESSINT, 0),
        Prim::LessOrEqual => byte(Opcode::LESSINT, 1),
        Prim::Greater => byte(Opcode::GTINT, 0),
        Prim::GreaterOrEqual => byte(Opcode::GTINT, -1),
        Prim::Index => within(Opcode::INDEX, 0, 0, 15),
        Prim::SetIndex => within(Opcode::SETINDEX, 0, 0, 15),
        _ => None,
    }
}

/// The instruction with the exponent of `n`, if that is a power of two above 1.
fn with_power(opcode: Opcode, n: &BigInt) -> Option<Instr> {
    Some(Instr::new(opcode, &[exponent_of(n)?.into()]))
}
