//! Grammars: their rules in a lesson, their facts, and the tree of the word being tried.

use deltahat_engine::grammar::Effort;
use deltahat_lesson::grammar::{
    Alternative, GrammarFacts, GrammarStage, GrammarTerms, Membership, PICKS, RuleLook,
};
use deltahat_lesson::{NodeLook, Prose, Terms, TreeStage};
use deltahat_page::Action;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::diagram;
use crate::handle::Same;
use crate::prose::prose;
use crate::views::ViewProps;

const MOST_RULES: usize = 600;
const MOST_FORMS: usize = 60;

#[derive(Properties, PartialEq)]
pub struct RulesProps {
    pub stage: Same<GrammarStage>,
    pub send: Callback<Action>,
}

/// The rules as a book sets them, scrolled to the first one that is lit.
#[component]
pub fn Rules(RulesProps { stage, send }: &RulesProps) -> Html {
    let scroller = use_node_ref();
    use_effect({
        let scroller = scroller.clone();
        move || _ = scroll_to_lit(&scroller)
    });
    let alternative = |(place, Alternative { rule, right, look }): (usize, &Alternative)| {
        let (class, note) = match look {
            RuleLook::Hidden => ("hidden", ""),
            RuleLook::Active => ("lit active", ""),
            RuleLook::Added => ("lit added", " (new)"),
            RuleLook::Removed => ("lit removed", " (removed)"),
            RuleLook::Absent | RuleLook::Plain => ("", ""),
        };
        let content = match &stage.picked {
            Some(picked) => {
                let (picks, can_pick) = (format!("{picked}{}", rule + 1), *look == RuleLook::Active);
                let onclick = crate::handle::only_when(send, move |_| {
                    can_pick.then(|| Action::SetOption(PICKS.name, Some(picks.clone())))
                });
                let left = GrammarTerms::new(&stage.grammar, stage.notation)
                    .form(&stage.grammar.rules()[*rule].left);
                html! {
                    <button aria-disabled={(!can_pick).to_string()} {onclick}>
                        <span><span class="unseen">{ format!("{left} → ") }</span>{ prose(right) }</span>
                        <sub><span class="unseen">{ ", rule " }</span>{ rule + 1 }</sub>
                    </button>
                }
            }
            None => html! { <span class="side">{ prose(right) }<span class="unseen">{ note }</span></span> },
        };
        html! { <span key={*rule} {class}><span class="sign math">{ if place == 0 { "→" } else { "|" } }</span>{ content }</span> }
    };
    let lines = stage.lines(MOST_RULES);
    let is_cut = lines.iter().map(|line| line.alternatives.len()).sum::<usize>() == MOST_RULES;
    let rows = lines.iter().map(|line| {
        let is_hidden = line.alternatives.iter().all(|alternative| alternative.look == RuleLook::Hidden);
        html! {
            <li class={classes!(is_hidden.then_some("hidden"))}>
                <span class="left">{ prose(&line.left) }</span>
                <span class="rights">{ for line.alternatives.iter().enumerate().map(alternative) }</span>
            </li>
        }
    });
    let size = stage.size();
    html! {
        <div class="rules" ref={scroller} tabindex="0" role="group" aria-label={stage.title} style={format!("--columns:{};--lines:{}", size.0, size.1)}>
            <ul>{ for rows }</ul>
            if is_cut { <p class="muted more">{ format!("Only the first {MOST_RULES} rules are shown.") }</p> }
        </div>
    }
}

/// Not `scrollIntoView`, which would also scroll the page round an embed.
fn scroll_to_lit(scroller: &NodeRef) -> Option<()> {
    use wasm_bindgen::JsCast;
    let scroller = scroller.cast::<HtmlElement>()?;
    let lit: HtmlElement = scroller.query_selector(".lit").ok()??.unchecked_into();
    scroller.set_scroll_top(lit.offset_top() - scroller.client_height() / 2);
    Some(())
}

/// The tuple, the class and the first words.
pub fn facts(terms: Terms, most_words: usize) -> Html {
    let Some(grammar) = &terms.document.grammar else {
        return html! { <p class="muted">{ "Write a rule on each line, and its alternatives with | between them." }</p> };
    };
    let facts = GrammarFacts::of(GrammarTerms::new(grammar, terms.notation), most_words);
    let line = |line: &Prose| html! { <li>{ prose(line) }</li> };
    html! {
        <>
            <ul class="tuple">{ for facts.tuple.iter().map(line) }</ul>
            <ul class="properties">
                <li><strong>{ facts.class }{ ". " }</strong>{ prose(&facts.reason) }</li>
                { for facts.properties.iter().map(line) }
            </ul>
            <div><h2 class="eyebrow">{ "First words" }</h2><p>{ prose(&facts.words) }</p></div>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct SampleProps {
    pub view: ViewProps,
    pub word: Option<String>,
}

/// How the word being tried is derived; without one, how a short word of the language is.
#[component]
pub fn Sample(SampleProps { view, word }: &SampleProps) -> Html {
    let Some(grammar) = &view.document.grammar else { return html! { <div class="stage" /> } };
    let shown = word.clone().or_else(|| Membership::example(grammar));
    let membership = shown
        .as_ref()
        .and_then(|word| Membership::of(&view.document, view.notation, word, Effort::QUICK).ok());
    let (Some(shown), Some(Membership { tree, forms, .. })) = (shown, membership) else {
        return html! { <div class="stage" /> };
    };
    let terms = Terms { document: &view.document, notation: view.notation };
    let (what, picture) = match tree {
        Some(tree) => {
            ("A parse tree of ", diagram::tree(&TreeStage::new("Parse tree", &tree, |_| NodeLook::Plain)))
        }
        None if forms.is_empty() => ("No derivation was found for ", Html::default()),
        None => {
            let lines = forms.iter().take(MOST_FORMS).map(|form| html! { <li>{ prose(form) }</li> });
            let more = (forms.len() > MOST_FORMS).then(|| html! { <li>{ "…" }</li> });
            (
                "A derivation of ",
                html! { <ol class="forms" tabindex="0" aria-label="Derivation">{ for lines }{ more }</ol> },
            )
        }
    };
    html! { <><div class="stage">{ picture }</div><figcaption class="eyebrow sample">{ what }{ prose(&terms.typed(&shown)) }</figcaption></> }
}
