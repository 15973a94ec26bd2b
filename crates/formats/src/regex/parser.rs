//! From tokens to an expression, with a stack of its own rather than recursion.

use deltahat_engine::Alphabet;
use deltahat_engine::regex::{RegexId, Regexes};

use super::MAX_NESTING;
use super::lexer::{Sign, Token};
use crate::problem::Quoted;
use crate::{Problem, Span};

/// What has been read since a bracket opened.
#[derive(Default)]
struct Group<'a> {
    opening: Option<&'a Token<'a>>,
    terms: Vec<RegexId>,
    factors: Vec<RegexId>,
}

impl Group<'_> {
    fn end_term(&mut self, regexes: &mut Regexes) {
        self.terms.push(regexes.concat(&std::mem::take(&mut self.factors)));
    }

    fn finish(mut self, regexes: &mut Regexes) -> RegexId {
        self.end_term(regexes);
        regexes.union(&self.terms)
    }
}

/// The expression of `tokens`, whose symbols are all in `alphabet`.
pub(super) fn parse(
    source: &str,
    tokens: &[Token],
    alphabet: &Alphabet,
    regexes: &mut Regexes,
) -> Result<RegexId, Problem> {
    let (mut group, mut outer) = (Group::default(), Vec::new());
    let mut tokens = tokens.iter().peekable();
    while let Some(token) = tokens.next() {
        let text = &source[token.bytes.clone()];
        let fault = |message: String| Problem::new(message).at(source, token.bytes.clone());
        let literal = || format!("Write “\\{text}” for the symbol.");
        match &token.sign {
            Sign::Symbol(symbol) => group.factors.extend(alphabet.id(symbol).map(|id| regexes.symbol(id))),
            Sign::Epsilon => group.factors.push(RegexId::EPSILON),
            Sign::Empty => group.factors.push(RegexId::EMPTY),
            Sign::Or | Sign::Plus => group.end_term(regexes),
            Sign::Dot
                if !group.factors.is_empty()
                    && tokens.peek().is_some_and(|next| next.sign.begins_operand()) => {}
            Sign::Dot => {
                let cause = "is concatenation, not “any symbol”, so it needs an operand on each side";
                return Err(fault(format!("{} {cause}. {}", Quoted(text), literal())));
            }
            Sign::Open(_) if outer.len() == MAX_NESTING => {
                return Err(fault(format!(
                    "The brackets are nested too deeply: the limit is {MAX_NESTING}."
                )));
            }
            Sign::Open(_) => {
                outer.push(std::mem::replace(&mut group, Group { opening: Some(token), ..Group::default() }))
            }
            Sign::Close(closer) => {
                let (Some(opening), Some(around)) = (group.opening, outer.pop()) else {
                    let problem = fault(format!("This {} closes no bracket. {}", Quoted(text), literal()));
                    return Err(problem.fixed_by("Remove it", source, token.bytes.clone(), ""));
                };
                if opening.sign != Sign::Open(*closer) {
                    let message =
                        format!("{} cannot close {}.", Quoted(text), Quoted(&source[opening.bytes.clone()]));
                    return Err(Problem {
                        other: Some(Span::of(source, opening.bytes.clone())),
                        ..fault(message)
                    });
                }
                let inside = std::mem::replace(&mut group, around).finish(regexes);
                group.factors.push(inside);
            }
            Sign::Star | Sign::Repeat | Sign::Optional => {
                let Some(body) = group.factors.pop() else {
                    return Err(fault(format!(
                        "There is nothing before this {} to repeat. {}",
                        Quoted(text),
                        literal()
                    )));
                };
                // Any row of these signs comes to two, so a long row makes no deep tree.
                let mut second: Option<&Sign> = None;
                while let Some(next) =
                    tokens.next_if(|next| matches!(next.sign, Sign::Star | Sign::Repeat | Sign::Optional))
                {
                    second = Some(if second.is_none_or(|sign| *sign == next.sign) {
                        &next.sign
                    } else {
                        &Sign::Star
                    });
                }
                let repeated = [&token.sign].into_iter().chain(second).fold(body, |body, sign| match sign {
                    Sign::Star => regexes.star(body),
                    Sign::Repeat => regexes.plus(body),
                    _ => regexes.union(&[body, RegexId::EPSILON]),
                });
                group.factors.push(repeated);
            }
        }
    }
    match group.opening {
        Some(Token { sign: Sign::Open(closer), bytes }) => {
            Err(Problem::new(format!("This bracket is never closed. End its group with “{closer}”."))
                .at(source, bytes.clone()))
        }
        _ => Ok(group.finish(regexes)),
    }
}
