//! Copies the bodies of the functions that Tolk expands into their callers.

use crate::ir::{
    Block, Exit, Function, FunctionId, Inlining, Op, OpKind, Probe, Program, Value, Values,
    visit_reachable,
};
use crate::source::{PlaceId, Places, Site};

/// Functions that each call the next twice would expand without bound. Past this size they stop.
const LARGEST_EXPANSION: usize = 50_000;

/// Whether each function's calls are expanded.
pub(super) fn choose(program: &Program) -> Vec<bool> {
    let count = program.functions.len();
    let mut calls = vec![0; count];
    let callees_first = visit_reachable(count, program.methods(), |id| {
        let named = program.functions[id.index()].functions_named(&program.constants);
        named.iter().for_each(|callee| calls[callee.index()] += 1);
        named
    });
    let (mut expanded, mut sizes) = (vec![false; count], vec![0; count]);
    let (mut is_done, mut recurs) = (vec![false; count], vec![false; count]);
    for id in callees_first {
        let (function, index) = (&program.functions[id.index()], id.index());
        let (mut size, mut returns_early) = (0usize, false);
        function.body.walk(&mut |op| {
            returns_early |= op.blocks.iter().any(|inner| inner.exit == Exit::Return);
            size = size.saturating_add(match op.kind {
                OpKind::Call(callee) => {
                    // A custom serializer can close a cycle that the source does not show.
                    recurs[callee.index()] |= !is_done[callee.index()];
                    sizes[callee.index()] + 1
                }
                OpKind::Copied | OpKind::EndOf(_) => 0,
                _ => 1,
            });
        });
        is_done[index] = true;
        if function.inlining == Inlining::Expanded
            && !recurs[index]
            && !returns_early
            && (size <= LARGEST_EXPANSION || calls[index] == 1)
        {
            (expanded[index], sizes[index]) = (true, size);
        }
    }
    expanded
}

/// Which calls to expand, for each function whether its calls are.
#[derive(Clone, Copy)]
pub(super) enum Calls<'a> {
    AtAnyDepth(&'a [bool]),
    /// Not those in the bodies that are copied in.
    Own(&'a [bool]),
}

/// A copy of a function, with the bodies of its callees in place of these calls.
pub(super) fn expand(
    id: FunctionId,
    functions: &[Function],
    calls: Calls,
    places: &mut Places,
) -> Function {
    let (own, nested) = match calls {
        Calls::AtAnyDepth(expanded) => (expanded, expanded),
        Calls::Own(expanded) => (expanded, &[][..]),
    };
    let source = &functions[id.index()];
    let mut expander = Expander {
        functions,
        nested,
        places,
        value_count: 0,
        last_order: 0,
    };
    let body = expander.block(&source.body, &mut Frame::new(source, PlaceId::NONE, own));
    Function {
        name: source.name.clone(),
        body,
        value_count: expander.value_count,
        ..*source
    }
}

struct Expander<'a> {
    functions: &'a [Function],
    nested: &'a [bool],
    places: &'a mut Places,
    value_count: u32,
    last_order: u32,
}

/// The function being copied from.
struct Frame<'a> {
    /// The functions whose calls in it are expanded.
    expanded: &'a [bool],
    copies: Values,
    /// Where it is being expanded.
    call: PlaceId,
}

impl<'a> Frame<'a> {
    fn new(function: &Function, call: PlaceId, expanded: &'a [bool]) -> Self {
        let copies = vec![Value::NULL; function.value_count as usize];
        Frame {
            expanded,
            copies,
            call,
        }
    }

    fn copy_of(&self, value: Value) -> Value {
        self.copies.get(value.index()).copied().unwrap_or(value)
    }

    fn copies_of(&self, values: &[Value]) -> Values {
        values.iter().map(|&value| self.copy_of(value)).collect()
    }

    fn bind(&mut self, originals: &[Value], copies: &[Value]) {
        for (original, &copy) in originals.iter().zip(copies) {
            self.copies[original.index()] = copy;
        }
    }
}

impl Expander<'_> {
    fn block(&mut self, source: &Block, frame: &mut Frame) -> Block {
        let mut copy = Block {
            params: self.define(&source.params, frame),
            is_implied: source.is_implied,
            counts_as_nested: source.counts_as_nested,
            ..Block::default()
        };
        self.append(source, frame, &mut copy);
        copy
    }

    /// Appends the operations of `source` to `copy`, and gives `copy` its exit.
    fn append(&mut self, source: &Block, frame: &mut Frame, copy: &mut Block) {
        let mut probes = &source.probes[..];
        for op in &source.ops {
            self.probes(&mut probes, op.site.order, frame, copy);
            let (site, args) = (self.site(op.site, frame), frame.copies_of(&op.args));
            if let OpKind::Call(callee) = op.kind
                && frame.expanded.get(callee.index()) == Some(&true)
            {
                let callee = &self.functions[callee.index()];
                let mut inner = Frame::new(callee, site.place, self.nested);
                inner.bind(&callee.body.params, &args);
                self.append(&callee.body, &mut inner, copy);
                if copy.exit != Exit::Return {
                    return;
                }
                frame.bind(&op.results, &copy.exit_args);
                continue;
            }
            let blocks = op.blocks.iter().map(|inner| self.block(inner, frame));
            let blocks = blocks.collect();
            let results = self.define(&op.results, frame);
            copy.ops.push(Op {
                blocks,
                ..Op::new(op.kind.clone(), args, results, op.pinned).at(site)
            });
        }
        self.probes(&mut probes, u32::MAX, frame, copy);
        copy.exit_site = self.site(source.exit_site, frame);
        (copy.exit, copy.exit_args) = (source.exit, frame.copies_of(&source.exit_args));
    }

    /// Copies the first of `probes`, up to those that come after `order`.
    fn probes(&mut self, probes: &mut &[Probe], order: u32, frame: &Frame, copy: &mut Block) {
        let (passed, rest) = probes.split_at(probes.partition_point(|it| it.site.order <= order));
        *probes = rest;
        for probe in passed {
            copy.probes.push(Probe {
                site: self.site(probe.site, frame),
                condition: frame.copy_of(probe.condition),
                ..*probe
            });
        }
    }

    fn define(&mut self, originals: &[Value], frame: &mut Frame) -> Values {
        let first = self.value_count;
        self.value_count += originals.len() as u32;
        let fresh: Values = (first..self.value_count).map(Value::variable).collect();
        frame.bind(originals, &fresh);
        fresh
    }

    fn site(&mut self, original: Site, frame: &Frame) -> Site {
        self.last_order += 1;
        Site {
            place: self.places.inlined(original.place, frame.call),
            order: self.last_order,
        }
    }
}
