//! Every legal split of a word, and what pumping does to each.

use super::{Language, Runs, Work};

/// w = xyz.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    /// What comes before the pumped part.
    pub x: Runs,
    /// The pumped part.
    pub y: Runs,
    /// The rest.
    pub z: Runs,
}

impl Split {
    /// `word`, cut into parts of these lengths and the rest.
    pub fn of(word: &Runs, x: u64, y: u64) -> Self {
        let (x, rest) = word.cut(x);
        let (y, z) = rest.cut(y);
        Self { x, y, z }
    }

    /// x yⁱ z, unless it outgrows the limits of [`Runs`].
    pub fn pumped(&self, i: u64) -> Option<Runs> {
        let mut word = self.x.clone();
        word.append(&self.y, i)?;
        word.append(&self.z, 1)?;
        Some(word)
    }
}

/// What becomes of a split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// x yⁱ z is outside the language for this i.
    Breaks(u64),
    /// It is inside for every i up to this one, and the others are not known. `None` if even i = 0 is not.
    Open(Option<u64>),
    /// It is proved to be inside for every i.
    Survives,
}

/// The fate of each split with |y| ≥ 1 and |xy| ≤ p, by |y| and then by |x|.
#[derive(Clone, Debug)]
pub struct Survey(pub Vec<(Split, Fate)>);

impl Survey {
    /// Pumps every split of `word`, which is in `language` and has at least `p` symbols.
    pub fn of(language: &Language, word: &Runs, p: u64) -> Self {
        let last = if matches!(language, Language::Grammar(_)) { 12 } else { 100 };
        Self::up_to(language, word, p, last, &mut Work::default())
    }

    fn up_to(language: &Language, word: &Runs, p: u64, last: u64, work: &mut Work) -> Self {
        let lengths = (1..=p).flat_map(|y| (0..=p - y).map(move |x| (x, y)));
        let mut splits: Vec<_> = lengths.map(|(x, y)| (Split::of(word, x, y), Fate::Open(None))).collect();
        // Small i first for all, so that the splits have been treated alike if the work runs out.
        for i in 0..=last {
            for (split, fate) in &mut splits {
                let Fate::Open(tried) = *fate else { continue };
                let is_in = if i == 1 { Some(true) } else { language.keeps(split, i, work) };
                if is_in == Some(false) {
                    *fate = Fate::Breaks(i);
                } else if is_in.is_some() && tried == i.checked_sub(1) {
                    let is_proved = [2, last].contains(&i) && language.stays(split, i, work) == Some(true);
                    *fate = if is_proved { Fate::Survives } else { Fate::Open(Some(i)) };
                }
            }
        }
        Self(splits)
    }

    /// Tries one more i on the splits that are open.
    pub fn try_also(&mut self, language: &Language, i: u64) {
        let mut work = Work::default();
        for (split, fate) in &mut self.0 {
            if matches!(fate, Fate::Open(_)) && language.keeps(split, i, &mut work) == Some(false) {
                *fate = Fate::Breaks(i);
            }
        }
    }

    /// How many splits no i was found to break.
    pub fn unbroken(&self) -> usize {
        self.0.iter().filter(|(_, fate)| !matches!(fate, Fate::Breaks(_))).count()
    }

    /// The index of the split that is hardest to beat: one that survives, or else one that the
    /// fewest small i break. Among equals, one that shows the general case, with x and y not trivial.
    pub fn most_awkward(&self, language: &Language) -> usize {
        let mut work = Work::default();
        let mut awkwardness = |index: &usize| {
            let (split, fate) = &self.0[*index];
            let rank = match *fate {
                Fate::Survives => u64::MAX,
                Fate::Open(tried) => 1000 + tried.unwrap_or(0),
                Fate::Breaks(_) => [0, 2, 3, 4]
                    .iter()
                    .filter(|&&i| language.keeps(split, i, &mut work) == Some(true))
                    .count() as u64,
            };
            (rank, split.y.runs().len().min(2), split.x.len().min(1), split.y.len().min(2))
        };
        (0..self.0.len()).rev().max_by_key(&mut awkwardness).unwrap_or(0)
    }
}

impl Language {
    /// Whether x yⁱ z is in it.
    pub fn keeps(&self, split: &Split, i: u64, work: &mut Work) -> Option<bool> {
        work.spend(1)?;
        self.contains(&split.pumped(i)?, work)
    }

    /// Of a few dozen words of at least `p` symbols, the one with the fewest splits that can be pumped.
    pub fn hardest_word(&self, p: u64) -> Option<Runs> {
        let (mut work, mut best) = (Work::default(), None);
        for word in self.long_words(p, 40, &mut Work::default()) {
            let unbroken = Survey::up_to(self, &word, p, 4, &mut work).unbroken();
            if best.as_ref().is_none_or(|(fewest, _)| unbroken < *fewest) {
                best = Some((unbroken, word));
            }
            if unbroken == 0 {
                break;
            }
        }
        best.map(|(_, word)| word)
    }
}
