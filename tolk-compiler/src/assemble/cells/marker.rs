//! Sets the marks of the source map while `flow` encodes a block.

use crate::source::Site;
use crate::tvm::encode::Chunk;
use crate::tvm::marks::{CodeCell, Mark};
use crate::tvm::{Instr, Item};

/// How many stack moves and constants may come before the instruction that they serve.
const LOOK_AHEAD: usize = 64;

#[derive(Default)]
pub(super) struct Marker {
    /// That of the item being encoded.
    site: Site,
    /// The marks that go with whatever the block gets next, or else with its end.
    pending: Vec<Mark>,
}

impl Marker {
    /// For an arm of the current item, whose site serves until an item in the arm has one.
    pub(super) fn for_arm(&self) -> Marker {
        let (site, pending) = (self.site, Vec::new());
        Marker { site, pending }
    }

    pub(super) fn for_continuation(site: Site) -> Marker {
        let pending = vec![Mark::Begins(site)];
        Marker { site, pending }
    }

    /// Comes to the first item of `code`. One without a site belongs to the next that has one.
    pub(super) fn reach(&mut self, code: &[Item]) {
        let mut sites = code.iter().take(LOOK_AHEAD).map(own_site).enumerate();
        if let Some((distance, site)) = sites.find(|(_, site)| !site.is_none()) {
            self.site = site;
            self.pending
                .extend((distance == 0).then_some(Mark::Runs(site)));
        }
    }

    /// `THROWIF` may stand for a branch and the `THROW` in its arm. It is the latter that throws.
    pub(super) fn stand_at(&mut self, instr: &Instr) {
        if !instr.site.is_none() {
            self.site = instr.site;
        }
    }

    /// The block ends by running on into a function's own cell.
    pub(super) fn jump_to(&mut self, mut callee: CodeCell) -> CodeCell {
        self.pending.push(Mark::Jumps(self.site));
        callee.link.on_entry = std::mem::take(&mut self.pending);
        callee
    }

    /// The block goes on with a function's code.
    pub(super) fn jump_into(&mut self, body: Site) {
        self.pending.push(Mark::Jumps(self.site));
        self.enter(body);
    }

    /// Comes to the start of a function.
    pub(super) fn enter(&mut self, body: Site) {
        self.pending.extend([Mark::Enters, Mark::Begins(body)]);
        self.site = body;
    }

    /// Has encoded an instruction, which may have been a loop.
    pub(super) fn pass(&mut self, instr: &Instr) {
        if !instr.site.is_none() {
            self.pending.push(Mark::Resumes(instr.site));
        }
    }

    /// Moves the pending marks to the start of `chunk`.
    pub(super) fn mark(&mut self, mut chunk: Chunk) -> Chunk {
        let marks = self.pending.drain(..).chain([Mark::At(self.site)]);
        chunk.marks.before.extend(marks.map(|mark| (0, mark)));
        chunk
    }

    /// An empty chunk with the marks of the block's end.
    pub(super) fn end(&self) -> Chunk {
        let mut chunk = Chunk::default();
        chunk.marks.at_end = self.pending.iter().map(|&mark| (0, mark)).collect();
        chunk
    }
}

/// A continuation's site is that of its body, not that of pushing it.
fn own_site(item: &Item) -> Site {
    match item {
        Item::Instr(Instr { site, .. })
        | Item::If { site, .. }
        | Item::IfElse { site, .. }
        | Item::Call(_, site)
        | Item::Jump(_, site)
        | Item::Raw(_, site) => *site,
        _ => Site::NONE,
    }
}
