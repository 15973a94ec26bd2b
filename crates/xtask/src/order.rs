//! Putting similar functions side by side. gzip looks back only 32 KB, so their order changes the download.

use std::collections::HashMap;
use std::convert::Infallible;

use anyhow::Result;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Parser, Payload};

use crate::split::count_functions;

/// Two functions are alike by the runs of this many bytes that they share.
const RUN: usize = 6;
/// A run that is in more functions is always near, wherever they go.
const COMMON: usize = 200;
/// How much less a function counts with each one that is placed after it.
const FADING: f64 = 0.9;

/// The same program, with its functions in an order that compresses well.
pub fn for_gzip(wasm: &[u8]) -> Result<Vec<u8>> {
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => imported = count_functions(imports)? as u32,
            Payload::CodeSectionEntry(body) => bodies.push(&wasm[body.range()]),
            _ => {}
        }
    }
    let order = by_likeness(&bodies);
    let mut indices: Vec<_> = (0..imported + order.len() as u32).collect();
    for (new, &old) in (imported..).zip(&order) {
        indices[imported as usize + old] = new;
    }
    let mut module = Module::new();
    Reordering { order, indices }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

/// Each time takes the body that has most in common with those just taken.
fn by_likeness(bodies: &[&[u8]]) -> Vec<usize> {
    let runs_of = |body: &&[u8]| {
        let pack = |run: &[u8]| run.iter().fold(0, |packed, &byte| packed << 8 | u64::from(byte));
        let mut runs: Vec<_> = body.windows(RUN).map(pack).collect();
        runs.sort_unstable();
        runs.dedup();
        runs
    };
    let runs: Vec<_> = bodies.iter().map(runs_of).collect();
    let mut holders = HashMap::<u64, Vec<usize>>::new();
    for (body, runs) in runs.iter().enumerate() {
        runs.iter().for_each(|&run| holders.entry(run).or_default().push(body));
    }
    let (mut order, mut likeness) = (Vec::new(), vec![0.0; bodies.len()]);
    let mut waiting: Vec<_> = (0..bodies.len()).collect();
    while !waiting.is_empty() {
        let (mut best, mut highest) = (0, 0.0);
        for (place, &body) in waiting.iter().enumerate() {
            let share = likeness[body] / (runs[body].len() + RUN) as f64;
            if share > highest {
                (best, highest) = (place, share);
            }
            likeness[body] *= FADING;
        }
        let taken = waiting.remove(best);
        for others in runs[taken].iter().map(|run| &holders[run]).filter(|others| others.len() < COMMON) {
            let weight = (others.len() as f64).sqrt().recip();
            others.iter().for_each(|&other| likeness[other] += weight);
        }
        order.push(taken);
    }
    order
}

struct Reordering {
    /// The old places of the bodies, in their new order.
    order: Vec<usize>,
    /// The new index of each function, imports included.
    indices: Vec<u32>,
}

impl Reencode for Reordering {
    type Error = Infallible;

    fn function_index(&mut self, function: u32) -> Result<u32, Error> {
        Ok(self.indices[function as usize])
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader<'_>,
    ) -> Result<(), Error> {
        let types = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.iter().for_each(|&old| _ = functions.function(types[old]));
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader<'_>,
    ) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.clone().into_iter().try_for_each(|old| self.parse_function_body(code, bodies[old].clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::by_likeness;

    #[test]
    fn like_bodies_become_neighbours_and_none_is_lost() {
        let bodies: [&[u8]; 5] = [b"abcdefgh-1", b"stuvwxyz-1", b"", b"2-abcdefgh", b"2-stuvwxyz"];
        assert_eq!(by_likeness(&bodies), [0, 3, 1, 4, 2]);
    }
}
