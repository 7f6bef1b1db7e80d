//! Reads and scans on a second thread, while the first fills the symbol table and writes.

use std::sync::{Arc, mpsc};

use kleene_automata::scan::{Munch, Scanner, Token};

use crate::failure::{Failure, Result};
use crate::input::{Locator, Source};

/// Enough tokens to be worth waking a thread for, and few enough to stay in its cache.
const BATCH: usize = 16_384;
const BATCHES_AHEAD: usize = 16;

/// A token in half the bytes, because moving them between cores costs as much as finding them.
#[derive(Clone, Copy)]
pub struct Packed {
    /// The token's place in tables that have one more entry in front, for the tokens of no kind.
    pub slot: u32,
    start: u32,
    end: u32,
}

impl Packed {
    /// A source is never as long as 4 GiB.
    #[inline]
    pub fn new(token: &Token) -> Self {
        Self {
            slot: token.kind.map_or(0, |kind| kind.index() + 1) as u32,
            start: token.start as u32,
            end: token.end as u32,
        }
    }

    #[inline]
    pub fn token(self) -> Token {
        Token {
            kind: (self.slot as usize).checked_sub(1).map(kleene_automata::TokenId::new),
            start: self.start as usize,
            end: self.end as usize,
        }
    }
}

enum Event {
    Source(Result<Arc<Source>>),
    Tokens(Vec<Packed>),
}

/// What is done with the tokens, in order.
pub trait Consumer {
    fn unreadable(&mut self, why: Failure);
    /// How many locators [`Consumer::tokens`] wants for this source.
    fn begin(&mut self, source: &Source) -> usize;
    fn tokens(
        &mut self,
        source: &Source,
        tokens: &mut Vec<Packed>,
        locators: &mut [Locator<'_>],
    ) -> Result<()>;
}

pub fn scan(
    scanner: &Scanner,
    munch: Munch,
    sources: impl Iterator<Item = Result<Source>> + Send,
    consumer: &mut impl Consumer,
) -> Result<()> {
    let (events, received) = mpsc::sync_channel(BATCHES_AHEAD);
    let (used, reusable) = mpsc::channel::<Vec<Packed>>();
    // Sending fails only once the consumer has stopped, and then there is nothing left to do.
    let produce = move || -> Option<()> {
        for source in sources.map(|source| source.map(Arc::new)) {
            let text = source.as_ref().ok().cloned();
            events.send(Event::Source(source)).ok()?;
            let Some(source) = text else { continue };
            let (mut tokens, mut found) = (scanner.tokens(&source.text, munch), Vec::new());
            loop {
                let mut batch = reusable.try_recv().unwrap_or_default();
                batch.clear();
                found.clear();
                tokens.fill(&mut found, BATCH);
                batch.extend(found.iter().map(Packed::new));
                let is_last = batch.len() < BATCH;
                events.send(Event::Tokens(batch)).ok()?;
                if is_last {
                    break;
                }
            }
        }
        None
    };
    std::thread::scope(|scope| {
        scope.spawn(produce);
        let mut received = received.into_iter().peekable();
        while let Some(Event::Source(source)) = received.next() {
            let Ok(source) = source.map_err(|why| consumer.unreadable(why)) else { continue };
            let mut locators: Vec<_> =
                (0..consumer.begin(&source)).map(|_| Locator::new(&source.text)).collect();
            while let Some(Event::Tokens(mut batch)) =
                received.next_if(|event| matches!(event, Event::Tokens(_)))
            {
                consumer.tokens(&source, &mut batch, &mut locators)?;
                _ = used.send(batch);
            }
        }
        Ok(())
    })
}
