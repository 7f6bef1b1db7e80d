use crate::analysis::Shortest;
use crate::{Cfg, NonterminalId, ProductionId, Symbol, TerminalId};

/// A production with a dot in its right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// The number of symbols before the dot.
    pub dot: usize,
}

impl Item {
    /// The symbol after the dot.
    pub fn next_symbol(self, cfg: &Cfg) -> Option<Symbol> {
        cfg.body(self.production).get(self.dot).copied()
    }

    /// `A -> a • B`.
    pub fn describe(self, cfg: &Cfg) -> String {
        let mut names: Vec<&str> =
            cfg.body(self.production).iter().map(|&symbol| cfg.name(symbol)).collect();
        names.insert(self.dot, "•");
        format!("{} -> {}", cfg.name(cfg.head(self.production)), names.join(" "))
    }
}

kleene_automata::id_type! {
    /// An item's place in [`Items`]. Moving the dot adds one.
    ItemId
}

impl ItemId {
    pub(crate) fn advanced(self) -> Self {
        Self::new(self.index() + 1)
    }
}

kleene_automata::id_type! {
    /// A symbol as a column of a table: the terminals, the end marker, then the nonterminals.
    Column
}

/// Every item of a grammar, in flat tables.
#[derive(Clone, Debug)]
pub(crate) struct Items {
    items: Vec<Item>,
    next: Vec<Option<Column>>,
    /// The first item of each useful production, by nonterminal.
    starts: Vec<Vec<ItemId>>,
    first_nonterminal: usize,
}

impl Items {
    pub fn new(cfg: &Cfg) -> Self {
        let shortest = Shortest::new(cfg);
        let mut table = Self {
            items: Vec::new(),
            next: Vec::new(),
            starts: vec![Vec::new(); cfg.nonterminal_slots()],
            first_nonterminal: cfg.lookaheads().len(),
        };
        for production in cfg.all_productions() {
            if shortest.is_useful_production(production) {
                table.starts[cfg.head(production).index()].push(ItemId::new(table.items.len()));
            }
            for item in (0..=cfg.body(production).len()).map(|dot| Item { production, dot }) {
                table.next.push(item.next_symbol(cfg).map(|symbol| table.column(symbol)));
                table.items.push(item);
            }
        }
        table
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn column_count(&self) -> usize {
        self.first_nonterminal + self.starts.len()
    }

    #[inline]
    pub fn get(&self, id: ItemId) -> Item {
        self.items[id.index()]
    }

    #[inline]
    pub fn next(&self, id: ItemId) -> Option<Column> {
        self.next[id.index()]
    }

    pub fn starts(&self, head: NonterminalId) -> &[ItemId] {
        &self.starts[head.index()]
    }

    #[inline]
    pub fn column(&self, symbol: impl Into<Symbol>) -> Column {
        Column::new(match symbol.into() {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.first_nonterminal + nonterminal.index(),
        })
    }

    #[inline]
    pub fn symbol(&self, column: Column) -> Symbol {
        match column.index().checked_sub(self.first_nonterminal) {
            None => TerminalId::new(column.index()).into(),
            Some(index) => NonterminalId::new(index).into(),
        }
    }

    /// Extends a kernel to its closure, in the order that a student would write it. `added` must
    /// be all false, and is left so.
    pub fn close(&self, items: &mut Vec<ItemId>, added: &mut [bool]) {
        let mut heads = Vec::new();
        let mut done = 0;
        while let Some(&item) = items.get(done) {
            done += 1;
            if let Some(head) = self
                .next(item)
                .and_then(|column| column.index().checked_sub(self.first_nonterminal))
                && !std::mem::replace(&mut added[head], true)
            {
                heads.push(head);
                items.extend_from_slice(&self.starts[head]);
            }
        }
        heads.into_iter().for_each(|head| added[head] = false);
    }

    pub fn closure(&self, kernel: &[ItemId]) -> Vec<ItemId> {
        let mut items = kernel.to_vec();
        self.close(&mut items, &mut vec![false; self.starts.len()]);
        items
    }
}
