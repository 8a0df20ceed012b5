//! Finds the items that several contracts of one `tolk!` have in common.

use std::collections::HashMap;

use super::{Item, ItemId, Plan, RustType};

/// For each contract, the contract whose module defines each of its names.
pub(crate) type Homes = Vec<HashMap<String, usize>>;

/// An item is shared if it has one name and one origin, and so has all that it mentions.
pub(crate) fn homes(plans: &[Plan]) -> Homes {
    let mut homes: Homes = Vec::new();
    let mut definitions: HashMap<(String, String), (usize, Vec<String>)> = HashMap::new();
    for (index, plan) in plans.iter().enumerate() {
        let entries = entries(plan);
        let earlier = |entry: &Entry| {
            let (home, mentions) = definitions.get(&entry.key()?)?;
            (*mentions == entry.mentions).then_some(*home)
        };
        let guesses = entries
            .iter()
            .map(|it| (it.name.clone(), earlier(it).unwrap_or(index)));
        let mut own: HashMap<String, usize> = guesses.collect();
        loop {
            let differs = |entry: &&Entry| {
                let home = own[&entry.name];
                let agrees = |name: &String| own.get(name) == homes[home].get(name);
                home != index && !entry.mentions.iter().all(agrees)
            };
            let different: Vec<&Entry> = entries.iter().filter(differs).collect();
            if different.is_empty() {
                break;
            }
            own.extend(different.iter().map(|entry| (entry.name.clone(), index)));
        }
        for entry in entries {
            if let Some(key) = entry.key() {
                definitions.entry(key).or_insert((index, entry.mentions));
            }
        }
        homes.push(own);
    }
    homes
}

/// One name of a module.
struct Entry {
    name: String,
    /// Its file, and what else tells two definitions apart.
    origin: Option<String>,
    /// The names that its definition mentions.
    mentions: Vec<String>,
}

impl Entry {
    fn key(&self) -> Option<(String, String)> {
        Some((self.origin.clone()?, self.name.clone()))
    }
}

fn entries(plan: &Plan) -> Vec<Entry> {
    let entry = |name: &str, origin: Option<&String>, parts: &[&RustType]| {
        let mut items: Vec<ItemId> = Vec::new();
        parts.iter().for_each(|part| part.collect_items(&mut items));
        Entry {
            name: name.to_owned(),
            origin: origin.cloned(),
            mentions: items.iter().map(|&id| plan[id].name.clone()).collect(),
        }
    };
    let generated = plan.items.iter().filter(|it| !it.in_runtime);
    let types = generated.map(|it: &Item| {
        // One contract alone may import a type's serializer, and only an anonymous type's
        // description tells it from another with the same invented name.
        let named = it.ty.and_then(|ty| plan.interface.named(ty));
        let serializers = named.map(|it| {
            [it.custom_pack, it.custom_unpack].map(|half| half.map(|it| it.method_id.is_some()))
        });
        let origin = it
            .file
            .as_ref()
            .map(|file| format!("{file} {serializers:?} {}", it.doc));
        entry(&it.name, origin.as_ref(), &it.parts())
    });
    let constants = plan
        .constants
        .iter()
        .map(|it| entry(&it.name, Some(&it.file), &[&it.ty]));
    let handle = plan.handle.iter().map(|it| entry(&it.name, None, &[]));
    types.chain(constants).chain(handle).collect()
}
