use bitvec::vec::BitVec;

/// A set of small integers. Bulk operations go through the raw words, because bitvec's own are
/// many times slower; that is sound as long as the unused tail bits stay zero.
#[derive(Clone, Debug, Default)]
pub struct BitSet(BitVec<usize>);

const WORD: usize = usize::BITS as usize;

impl BitSet {
    pub fn new(capacity: usize) -> Self {
        Self(BitVec::from_vec(vec![0; capacity.div_ceil(WORD)]))
    }

    /// Returns whether the member is new.
    #[inline]
    pub fn insert(&mut self, member: usize) -> bool {
        let word = &mut self.0.as_raw_mut_slice()[member / WORD];
        let before = *word;
        *word |= 1 << (member % WORD);
        *word != before
    }

    #[inline]
    pub fn remove(&mut self, member: usize) {
        self.0.as_raw_mut_slice()[member / WORD] &= !(1 << (member % WORD));
    }

    #[inline]
    pub fn contains(&self, member: usize) -> bool {
        self.words().get(member / WORD).is_some_and(|word| word >> (member % WORD) & 1 == 1)
    }

    /// Returns whether the set grew.
    #[inline]
    pub fn union_with(&mut self, other: &Self) -> bool {
        let mut added = 0;
        for (word, theirs) in self.0.as_raw_mut_slice().iter_mut().zip(other.words()) {
            added |= theirs & !*word;
            *word |= theirs;
        }
        added != 0
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.words().iter().zip(other.words()).any(|(ours, theirs)| ours & theirs != 0)
    }

    pub fn clear(&mut self) {
        self.0.as_raw_mut_slice().fill(0);
    }

    pub fn is_empty(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    pub fn len(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.words().iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(index * WORD + bit)
            })
        })
    }

    #[inline]
    fn words(&self) -> &[usize] {
        self.0.as_raw_slice()
    }
}

impl PartialEq for BitSet {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl Eq for BitSet {}

impl std::hash::Hash for BitSet {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.words().hash(state);
    }
}
