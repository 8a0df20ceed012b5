//! Checks that bindings made from a source fit the code that an artifact's ABI describes.
//!
//! The source may describe less than the artifact. It may rename a type, but not a field: two
//! fields of one type that change places would otherwise go unnoticed.

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value as Json;

use super::view::{View, index, items, text};

/// The type ids of an artifact's code, by those that the source's own code would use.
#[derive(Clone, Debug, Default)]
pub struct StackIds(FxHashMap<u64, u64>);

impl StackIds {
    /// The artifact's id for one of the source's.
    pub fn translate(&self, id: u32) -> u32 {
        let known = self
            .0
            .get(&id.into())
            .and_then(|&it| u32::try_from(it).ok());
        known.unwrap_or(id)
    }
}

pub(super) fn compare(source: &Json, artifact: &Json) -> Result<StackIds, Vec<String>> {
    let mut comparison = Comparison {
        source: View::new(source),
        artifact: View::new(artifact),
        pending: Vec::new(),
        seen: FxHashSet::default(),
        ids: StackIds::default(),
        faults: Vec::new(),
    };
    comparison.getters();
    comparison.drain();
    // Type ids matter on the stack alone, and only getters pass values there.
    let ids = std::mem::take(&mut comparison.ids);
    comparison.storage();
    comparison.messages("incoming_messages");
    comparison.messages("incoming_external");
    comparison.namesakes();
    comparison.drain();
    match comparison.faults.is_empty() {
        true => Ok(ids),
        false => Err(comparison.faults),
    }
}

struct Comparison<'a> {
    source: View<'a>,
    artifact: View<'a>,
    /// The source's type and the artifact's, with the place that has them.
    pending: Vec<(usize, usize, String)>,
    seen: FxHashSet<(usize, usize)>,
    ids: StackIds,
    faults: Vec<String>,
}

impl Comparison<'_> {
    fn differ(&mut self, place: &str, ours: &str, theirs: &str) {
        let fault = format!("{place} is {ours} in the source, but {theirs} in the artifact");
        self.faults.push(fault);
    }

    fn expect(&mut self, ours: &Json, theirs: &Json, place: String) {
        self.pending.push((index(ours), index(theirs), place));
    }

    fn getters(&mut self) {
        let theirs = items(&self.artifact.abi["get_methods"]);
        for getter in items(&self.source.abi["get_methods"]) {
            let name = text(&getter["name"]);
            match theirs
                .iter()
                .find(|it| it["tvm_method_id"] == getter["tvm_method_id"])
            {
                Some(other) => self.getter(name, getter, other),
                None => self
                    .faults
                    .push(format!("the artifact has no getter `{name}`")),
            }
        }
    }

    fn getter(&mut self, name: &str, ours: &Json, theirs: &Json) {
        let place = format!("the result of `{name}`");
        self.expect(&ours["return_ty_idx"], &theirs["return_ty_idx"], place);
        let [ours, theirs] = [ours, theirs].map(|it| items(&it["parameters"]));
        let position = |name: &Json| theirs.iter().position(|it| it["name"] == *name);
        let has_moved = |(at, it): (usize, &Json)| {
            theirs[at]["name"] != it["name"] && position(&it["name"]).is_some()
        };
        if ours.len() != theirs.len() || ours.iter().enumerate().any(has_moved) {
            let [ours, theirs] =
                [ours, theirs].map(|it| listed(it.iter().map(|it| text(&it["name"]))));
            return self.differ(&format!("the parameter list of `{name}`"), &ours, &theirs);
        }
        for (ours, theirs) in ours.iter().zip(theirs) {
            let place = format!("the parameter `{}` of `{name}`", text(&ours["name"]));
            self.expect(&ours["ty_idx"], &theirs["ty_idx"], place);
        }
    }

    fn storage(&mut self) {
        let [ours, theirs] = [self.source.abi, self.artifact.abi].map(|abi| {
            let storage = abi["storage"].get("storage_ty_idx");
            (
                storage,
                abi["storage"]
                    .get("storage_at_deployment_ty_idx")
                    .or(storage),
            )
        });
        if let (Some(ours), Some(theirs)) = (ours.0, theirs.0) {
            self.expect(ours, theirs, "the storage".into());
        }
        if let (Some(ours), Some(theirs)) = (ours.1, theirs.1) {
            self.expect(ours, theirs, "the storage at deployment".into());
        }
    }

    /// A message is paired by its name, or else by its prefix.
    fn messages(&mut self, key: &str) {
        let bodies = |view: &View| -> Vec<usize> {
            let bodies = items(&view.abi[key]).iter();
            bodies
                .map(|it| view.resolve(index(&it["body_ty_idx"])))
                .collect()
        };
        let (ours, theirs) = (bodies(&self.source), bodies(&self.artifact));
        for ours in ours.into_iter().filter(|_| !theirs.is_empty()) {
            let (name, prefix) = (
                self.source.show(ours),
                &self.source.declaration(ours)["prefix"],
            );
            let by_name = theirs.iter().find(|&&it| self.artifact.show(it) == name);
            let by_prefix = || {
                theirs
                    .iter()
                    .find(|&&it| self.artifact.declaration(it)["prefix"] == *prefix)
            };
            match by_name.or_else(by_prefix) {
                Some(&theirs) => self
                    .pending
                    .push((ours, theirs, format!("the message `{name}`"))),
                None => self
                    .faults
                    .push(format!("the artifact takes no message `{name}`")),
            }
        }
    }

    /// Types of one name must agree wherever they are used: in outgoing messages, say.
    fn namesakes(&mut self) {
        for ours in items(&self.source.abi["declarations"]) {
            let name = text(&ours["name"]);
            if let Some(theirs) = self.artifact.declaration_named(name)
                && ours["type_params"].is_null()
            {
                self.expect(&ours["ty_idx"], &theirs["ty_idx"], format!("`{name}`"));
            }
        }
    }

    fn drain(&mut self) {
        while !self.pending.is_empty() {
            for (ours, theirs, place) in std::mem::take(&mut self.pending) {
                self.types(
                    self.source.resolve(ours),
                    self.artifact.resolve(theirs),
                    &place,
                );
            }
        }
    }

    fn types(&mut self, ours: usize, theirs: usize, place: &str) {
        let (a, b) = (self.source.entry(ours), self.artifact.entry(theirs));
        let (our_parts, their_parts) = (self.source.parts(ours), self.artifact.parts(theirs));
        if a["kind"] != b["kind"] || a["n"] != b["n"] || our_parts.len() != their_parts.len() {
            let shown = [self.source.show(ours), self.artifact.show(theirs)];
            return self.differ(
                place,
                &format!("`{}`", shown[0]),
                &format!("`{}`", shown[1]),
            );
        }
        if !self.seen.insert((ours, theirs)) {
            return;
        }
        let name = self.source.show(ours);
        self.serializers(&name, ours, theirs);
        match text(&a["kind"]) {
            "StructRef" => self.structs(&name, ours, theirs),
            "EnumRef" => self.enums(&name, ours, theirs),
            "AliasRef" => {
                let targets = (
                    self.source.alias_target(ours),
                    self.artifact.alias_target(theirs),
                );
                self.pending
                    .push((targets.0, targets.1, format!("`{name}`")));
            }
            _ => {
                self.stack_ids(a, b, place);
                let pairs = our_parts.into_iter().zip(their_parts);
                let place = format!("a part of {}", place.trim_start_matches("a part of "));
                self.pending
                    .extend(pairs.map(|(a, b)| (a, b, place.clone())));
            }
        }
    }

    fn serializers(&mut self, name: &str, ours: usize, theirs: usize) {
        let word = |is_custom| if is_custom { "custom" } else { "standard" };
        let ours = word(self.source.has_custom_serializer(ours));
        let theirs = word(self.artifact.has_custom_serializer(theirs));
        if ours != theirs {
            self.differ(&format!("the serializer of `{name}`"), ours, theirs);
        }
    }

    fn structs(&mut self, name: &str, ours: usize, theirs: usize) {
        let our_prefix = prefix(&self.source.declaration(ours)["prefix"]);
        let their_prefix = prefix(&self.artifact.declaration(theirs)["prefix"]);
        if our_prefix != their_prefix {
            self.differ(
                &format!("the prefix of `{name}`"),
                &our_prefix,
                &their_prefix,
            );
        }
        let (ours, theirs) = (self.source.fields(ours), self.artifact.fields(theirs));
        let [our_names, their_names] = [&ours, &theirs].map(|it| listed(it.iter().map(|it| it.0)));
        if our_names != their_names {
            return self.differ(
                &format!("the field list of `{name}`"),
                &our_names,
                &their_names,
            );
        }
        for ((field, ours), (_, theirs)) in ours.into_iter().zip(theirs) {
            self.pending
                .push((ours, theirs, format!("`{name}.{field}`")));
        }
    }

    fn enums(&mut self, name: &str, ours: usize, theirs: usize) {
        let (ours, theirs) = (
            self.source.declaration(ours),
            self.artifact.declaration(theirs),
        );
        let place = format!("the encoding of `{name}`");
        self.expect(
            &ours["encoded_as_ty_idx"],
            &theirs["encoded_as_ty_idx"],
            place,
        );
        let value_in = |declaration: &Json, member: &Json| {
            let found = items(&declaration["members"])
                .iter()
                .find(|it| it["name"] == *member);
            found.map_or("absent", |it| text(&it["value"])).to_owned()
        };
        let mut reported = FxHashSet::default();
        for member in items(&ours["members"])
            .iter()
            .chain(items(&theirs["members"]))
        {
            let [ours, theirs] = [ours, theirs].map(|it| value_in(it, &member["name"]));
            let member = text(&member["name"]);
            if ours != theirs && reported.insert(member) {
                self.differ(&format!("`{name}.{member}`"), &ours, &theirs);
            }
        }
    }

    fn stack_ids(&mut self, ours: &Json, theirs: &Json, place: &str) {
        let variants = items(&ours["variants"])
            .iter()
            .zip(items(&theirs["variants"]));
        for (ours, theirs) in variants.chain([(ours, theirs)]) {
            if let (Some(ours), Some(theirs)) = (
                ours["stack_type_id"].as_u64(),
                theirs["stack_type_id"].as_u64(),
            ) && *self.ids.0.entry(ours).or_insert(theirs) != theirs
            {
                let fault =
                    format!("{place} has one type where the artifact has two different ones");
                self.faults.push(fault);
            }
        }
    }
}

fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    format!("`({})`", names.collect::<Vec<_>>().join(", "))
}

fn prefix(json: &Json) -> String {
    let bits = json["prefix_len"].as_u64().unwrap_or(0).min(1023) as usize;
    match json["prefix_num"].as_u64() {
        _ if bits == 0 => "absent".to_owned(),
        Some(number) if bits.is_multiple_of(4) => {
            format!("`0x{number:0digits$x}`", digits = bits / 4)
        }
        Some(number) => format!("`0b{number:0bits$b}`"),
        None => format!("{} in {bits} bits", json["prefix_num"]),
    }
}
