//! The `contract Name { … }` directive.

use super::annotation::Preamble;
use super::{Kind, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{Contract, Ident, StrLit, Type};

const PROPERTIES: [&str; 11] = [
    "author",
    "version",
    "description",
    "storage",
    "storageAtDeployment",
    "incomingMessages",
    "incomingExternal",
    "outgoingMessages",
    "emittedEvents",
    "thrownErrors",
    "forceAbiExport",
];

enum Slot<'a> {
    Text(&'a mut Option<StrLit>),
    Type(&'a mut Option<Type>),
}

fn slot<'a>(contract: &'a mut Contract, property: &str) -> Option<Slot<'a>> {
    Some(match property {
        "author" => Slot::Text(&mut contract.author),
        "version" => Slot::Text(&mut contract.version),
        "description" => Slot::Text(&mut contract.description),
        "storage" => Slot::Type(&mut contract.storage),
        "storageAtDeployment" => Slot::Type(&mut contract.storage_at_deployment),
        "incomingMessages" => Slot::Type(&mut contract.incoming_messages),
        "incomingExternal" => Slot::Type(&mut contract.incoming_external),
        "outgoingMessages" => Slot::Type(&mut contract.outgoing_messages),
        "emittedEvents" => Slot::Type(&mut contract.emitted_events),
        "thrownErrors" => Slot::Type(&mut contract.thrown_errors),
        "forceAbiExport" => Slot::Type(&mut contract.force_abi_export),
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn contract(&mut self, preamble: Preamble) -> Parsed<Contract> {
        self.bump();
        let mut contract = Contract {
            doc: self.only_doc(preamble, "a contract"),
            name: self.name("the contract's name")?,
            author: None,
            version: None,
            description: None,
            storage: None,
            storage_at_deployment: None,
            incoming_messages: None,
            incoming_external: None,
            outgoing_messages: None,
            emitted_events: None,
            thrown_errors: None,
            force_abi_export: None,
        };
        let names = self.members(&[Kind::Comma], |parser| parser.property(&mut contract))?;
        self.refuse_repeats("the property", names.into_iter());
        Ok(contract)
    }

    fn property(&mut self, contract: &mut Contract) -> Parsed<Ident> {
        self.doc();
        let name = self.name("a property's name")?;
        self.expect(Kind::Colon)?;
        match slot(contract, &name.name) {
            Some(Slot::Text(text)) => *text = Some(self.string("a string")?),
            Some(Slot::Type(ty)) => *ty = Some(self.ty()?),
            None => {
                let message = format!("a contract has no property `{}`", name.name);
                let error = Diagnostic::error(name.span, message)
                    .help(format!("the properties are {}", PROPERTIES.join(", ")))
                    .suggest(&name.name, PROPERTIES);
                return Err(self.report(error));
            }
        }
        Ok(name)
    }
}
