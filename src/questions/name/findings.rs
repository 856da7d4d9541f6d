//! The work of naming a value, from what is quick and certain to what is not.

use super::judgement::{Judgement, judged};
use crate::algebra::exact::rational::Rational;
use crate::analysis::value::Value;
use crate::closed_form::quotients::are_equal_quotients;
use crate::export::region::in_prose;
use crate::math::sentence::Sentence;
use crate::math::template::math;
use crate::math::tree::{Head, Math};
use crate::naming::formula::general_formula;
use crate::naming::guess::{Search, search};
use crate::naming::whole::Whole;
use crate::questions::value;
use crate::reader::input::SeriesInput;
use crate::reader::sides::{Sides, read_sides};
use crate::series::obstacle::Obstacle;
use crate::series::terms::Terms;
use crate::subject::{FamilyStudy, SumStudy};
use std::cell::RefCell;

pub const STAGES: usize = 4;

/// A form with one of these is exact, but may have a plainer name.
const NOT_ELEMENTARY: [&str; 6] = ["psi", "zetahurwitz", "lerchphi", "polylog", "lfun", "gamma"];

#[derive(Default)]
pub struct Findings {
    pub stages_done: usize,
    pub rounded: Option<Value>,
    pub exact: Option<Math>,
    pub judgement: Judgement,
    /// `None` where the exact form leaves nothing to look for.
    pub search: Option<Search>,
    pub general: Option<General>,
}

/// The sum in x and the parameters.
pub struct General {
    pub left: Math,
    pub right: Math,
    /// What the parameters must satisfy.
    pub region: Option<Sentence>,
}

pub async fn find(study: &SumStudy, x: &Rational, digits: usize, out: &RefCell<Findings>) -> Result<(), Obstacle> {
    let whole = Whole::new(&study.lab, &study.sum, x);
    let finished = |record: &mut dyn FnMut(&mut Findings)| {
        record(&mut out.borrow_mut());
        out.borrow_mut().stages_done += 1;
    };
    let rounded = value::all_digits(&whole, digits).await?;
    out.borrow_mut().rounded = Some(rounded);
    let exact = whole.exact().await?;
    finished(&mut |findings| findings.exact = exact.clone());
    let (sides, point) = sides(study, x);
    let mut judgement = judged(&whole, &sides, &study.sum.parameters, point, exact.as_ref(), digits).await;
    finished(&mut |findings| findings.judgement = std::mem::take(&mut judgement));
    let mut found = search_beside(&whole, exact.as_ref(), digits).await;
    finished(&mut |findings| findings.search = found.take());
    let mut general = general(study, x, &whole).await;
    finished(&mut |findings| findings.general = general.take());
    Ok(())
}

/// The verdict on its other sides, with no digits and no guess.
#[cfg(feature = "cli")]
pub async fn judgement(study: &SumStudy, x: &Rational) -> Judgement {
    let (whole, (sides, point)) = (Whole::new(&study.lab, &study.sum, x), sides(study, x));
    let exact = if sides.all.is_empty() { None } else { whole.exact().await.ok().flatten() };
    judged(&whole, &sides, &study.sum.parameters, point, exact.as_ref(), crate::naming::verdict::DIGITS).await
}

/// With x, if the value depends on it.
fn sides<'a>(SumStudy { sum, text, .. }: &SumStudy, x: &'a Rational) -> (Sides, Option<&'a Rational>) {
    let point = value::point(text, x).map(|_| x);
    (sum.pasted.as_ref().map_or_else(Sides::default, |text| read_sides(text, &sum.values(), point)), point)
}

/// The search for a name, unless the derived form is as plain as any.
pub async fn search_beside(whole: &Whole<'_>, exact: Option<&Math>, digits: usize) -> Option<Search> {
    match exact {
        None => Some(search(whole, digits).await),
        Some(exact) if is_elementary(exact) => None,
        Some(exact) => Some(search(whole, digits).await).filter(|found| {
            matches!(found, Search::Found(guess) if !are_equal_quotients(exact, &guess.formula) && guess.formula != *exact)
        }),
    }
}

fn is_elementary(form: &Math) -> bool {
    !form.any(&|part| match &part.head {
        Head::Call(name) => NOT_ELEMENTARY.contains(&&name[..]),
        head => matches!(head, Head::Big(..)),
    })
}

/// That of the family if it has one, and else that in x alone.
async fn general(SumStudy { sum, text, family, .. }: &SumStudy, x: &Rational, whole: &Whole<'_>) -> Option<General> {
    let stated = |left: Math, right: Math, outer: Option<&Math>, region: Option<Sentence>| {
        let [left, right] = [left, right].map(|side| outer.map_or(side.clone(), |outer| outer.around(&side)));
        General { left, right, region }
    };
    let of_text = || SeriesInput::of_sum(sum.pasted.as_ref()?).with_symbols(&sum.parameters).map(FamilyStudy::new);
    let study = family.clone().or_else(of_text);
    if let Some(Ok(family)) = study.as_ref().map(|study| study.family()) {
        let mut symbols = sum.values();
        symbols.retain(|(letter, _)| family.letters.0.contains(letter));
        if let Some(right) = general_formula(&Terms::of_family(family), &symbols, x, whole).await {
            let left = family.written.clone().unwrap_or(math!(&family.letters; "S(x)"));
            return Some(stated(left, right, family.outer.as_ref(), in_prose(&family.region, &family.letters)));
        }
    }
    value::point(text, x)?;
    let right = general_formula(&Terms::of_sum(sum), &[], x, whole).await?;
    Some(stated(math!("S(x)"), right, sum.outer(), None))
}
