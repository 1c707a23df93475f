//! Shrinks a failing IL program, and the list of passes that it fails on.
//!
//! An edit pays no heed to types or scopes. The checker throws out those that break them.

mod cps;
mod direct;

use super::examine::{Subject, catching};
use super::specimen::Specimen;
use crate::pipeline::{Compiler, Il, Options};
use crate::types::{DataId, Datatypes, Spelling, Stage, Store};
use std::time::{Duration, Instant};

/// A fault of cost makes every attempt slow.
const PATIENCE: Duration = Duration::from_secs(60);

/// `still_fails` is called last, among the calls that say yes, with the smallest.
pub(super) fn reduce(mut specimen: Specimen, still_fails: &mut impl FnMut(&Specimen) -> bool) {
    let start = Instant::now();
    let mut still_fails = |specimen: &Specimen| start.elapsed() < PATIENCE && still_fails(specimen);
    loop {
        let before = (specimen.text.len(), specimen.options.only.len());
        leave_out_passes(&mut specimen, &mut still_fails);
        shrink_program(&mut specimen, &mut still_fails);
        while let Some(later) = after_first_pass(&specimen).filter(&mut still_fails) {
            specimen = later;
        }
        if (specimen.text.len(), specimen.options.only.len()) == before {
            return;
        }
    }
}

fn leave_out_passes(specimen: &mut Specimen, still_fails: &mut impl FnMut(&Specimen) -> bool) {
    for index in (0..specimen.options.only.len()).rev() {
        let mut shorter = specimen.clone();
        shorter.options.only.remove(index);
        if !shorter.options.only.is_empty() && still_fails(&shorter) {
            *specimen = shorter;
        }
    }
}

/// What the first pass makes, with the other passes still to come.
fn after_first_pass(specimen: &Specimen) -> Option<Specimen> {
    let (first, rest) = specimen.options.only.split_first().filter(|split| !split.1.is_empty())?;
    let Subject { program, sources, store, .. } =
        Subject::read(&specimen.name, &specimen.text).ok()?;
    let with = |only: Vec<String>| Options { only, ..specimen.options.clone() };
    let mut compiler = Compiler::new(with(vec![first.clone()]), |_| {});
    compiler.sources = sources;
    compiler.store = store;
    let output = catching(|| Ok(compiler.lower(program, Stage::Tal).ok())).ok()??;
    let text = catching(|| Ok(output.print(&mut compiler.store, Spelling::Unicode))).ok()?;
    Some(Specimen { text, options: with(rest.to_vec()), ..specimen.clone() })
}

fn shrink_program(specimen: &mut Specimen, still_fails: &mut impl FnMut(&Specimen) -> bool) {
    let Ok(Subject { mut program, mut store, .. }) = Subject::read(&specimen.name, &specimen.text)
    else {
        return;
    };
    let mut place = 0;
    while let Some(candidates) = edits(&program, place, &mut store) {
        let smaller = candidates.into_iter().find_map(|candidate| {
            candidate.check(&mut store).ok()?;
            let text = catching(|| Ok(candidate.print(&mut store, Spelling::Unicode))).ok()?;
            let edited = Specimen { text, ..specimen.clone() };
            still_fails(&edited).then_some((candidate, edited))
        });
        match smaller {
            Some(found) => (program, *specimen) = found,
            None => place += 1,
        }
    }
}

/// The smaller programs that differ at one place, or nothing if there are not so many places.
fn edits(program: &Il, place: usize, store: &mut Store) -> Option<Vec<Il>> {
    Some(match program {
        Il::Direct(program) => {
            direct::edits(program, place, store)?.into_iter().map(Il::Direct).collect()
        }
        Il::Cps(program) => cps::edits(program, place, store)?.into_iter().map(Il::Cps).collect(),
        Il::Tal(_) => return None,
    })
}

/// The declarations without all, or one, of the datatypes, or without the last constructor of one.
fn fewer_datatypes(datatypes: &Datatypes) -> Vec<Datatypes> {
    let keeping = |keep: &dyn Fn(DataId) -> bool| {
        let mut fewer = datatypes.clone();
        fewer.retain(keep);
        fewer
    };
    let mut all = Vec::new();
    for (name, datatype) in datatypes.iter().filter(|&(name, _)| name != DataId::BOOL) {
        if all.is_empty() {
            all.push(keeping(&|_| false));
        }
        all.push(keeping(&|other| other != name));
        let mut shorter = datatype.clone();
        if shorter.constructors.pop().is_some() {
            let mut fewer = datatypes.clone();
            fewer.declare(name, shorter);
            all.push(fewer);
        }
    }
    all
}
