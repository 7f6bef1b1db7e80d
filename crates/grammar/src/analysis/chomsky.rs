use crate::{Grammar, Linearity, NotRegular, ProductionId, Symbol};

/// The highest type in Chomsky's hierarchy that a grammar has, with what keeps it from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChomskyType {
    /// Type 3.
    Regular(Linearity),
    /// Type 2.
    ContextFree(NotRegular),
    /// Type 1, in its noncontracting form. The production is not context-free.
    ContextSensitive(ProductionId),
    /// Type 0.
    Unrestricted {
        /// The first production that is not context-free.
        not_context_free: ProductionId,
        /// The first production that shortens a sentential form.
        contracting: ProductionId,
    },
}

impl ChomskyType {
    /// 3, 2, 1 or 0.
    pub fn number(self) -> u8 {
        match self {
            Self::Regular(_) => 3,
            Self::ContextFree(_) => 2,
            Self::ContextSensitive(_) => 1,
            Self::Unrestricted { .. } => 0,
        }
    }
}

/// Classifies a grammar by the form of its productions.
pub fn chomsky_type(grammar: &Grammar) -> ChomskyType {
    let Some((not_context_free, _)) =
        grammar.productions().find(|(_, production)| production.head().is_none())
    else {
        return grammar.linearity().map_or_else(ChomskyType::ContextFree, ChomskyType::Regular);
    };
    let start = Symbol::from(grammar.start());
    let start_recurs = grammar.productions().any(|(_, production)| production.rhs.contains(&start));
    let contracting = grammar.productions().find(|(_, production)| {
        production.rhs.len() < production.lhs.len() && (start_recurs || production.lhs != [start])
    });
    contracting.map_or(ChomskyType::ContextSensitive(not_context_free), |(contracting, _)| {
        ChomskyType::Unrestricted { not_context_free, contracting }
    })
}
