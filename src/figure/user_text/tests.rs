use super::*;
use crate::figure::Numbering;
use crate::seeds::for_seeds;

fn shown(typed: &str) -> String {
    Rich::of_user(typed).to_string()
}

#[test]
fn a_formula_is_read_and_spaced_as_tex_would() {
    for (typed, read) in [
        (r"so $r_m=\rho\sec\frac{\alpha_3}{2}$.", "so rₘ = ρ sec α₃ / 2."),
        (r"$-x^2+\sqrt{a-b}\le 120^\circ$", "−x² + √(a − b) ≤ 120°"),
        (r"CO$_2$, $s'$ and $\left(a,b\right)$", "CO₂, s′ and (a, b)"),
        (r"$L_{\text{all told}}^{n+1}$", "L_(all told)^(n+1)"),
    ] {
        assert_eq!((shown(typed).as_str(), fault(typed)), (read, None));
    }
}

#[test]
fn prices_and_codes_are_no_formulas() {
    for typed in ["cost $5 or $6", "$5-$6", "5$ or 6$", "US$5 and A$ 7", "wall$0$north", "$", "$$", "$ x $", "a\\b"] {
        assert!(!has_formula(typed) && shown(typed) == typed && literally(typed) == typed, "{typed}");
    }
    assert_eq!(shown(r"\$x\$ costs $5, but $y$"), "$x$ costs $5, but y");
}

#[test]
fn a_formula_that_cannot_be_read_is_shown_as_typed_with_its_cause() {
    let nested = |depth: usize| format!("${}x{}$", r"\sqrt{".repeat(depth), "}".repeat(depth));
    assert_eq!(fault(&nested(8)), None);
    for (typed, cause) in [
        (r"$\input{x}$".into(), r"does not know the command \input"),
        (r"$\frac{1$".into(), "never closed"),
        ("$a}$".into(), "no { before"),
        ("$x^2^3$".into(), "twice"),
        ("$x_$".into(), "must follow _"),
        (r"$\text{\def}$".into(), "plain words"),
        (nested(9), "limit of 8 levels"),
        (format!("${}$", "{".repeat(100_000)), "limit of 400 letters"),
    ] {
        assert!(Rich::of_user(&typed) == Rich::plain(&typed) && fault(&typed).unwrap().contains(cause), "{cause}");
    }
}

#[test]
fn any_text_can_be_typed_literally_and_none_panics() {
    let parts = [
        "$", "$", "$", "\\", "{", "}", "_", "^", " ", "x", "5", "é", "\n", r"\frac", r"\sqrt", r"\text", r"\rho",
        r"\left",
    ];
    for_seeds(3000, |rng| {
        let text = String::from_iter((0..rng.u32(1..12)).map(|_| parts[rng.usize(..parts.len())]));
        assert_eq!(Rich::of_user(&literally(&text)), Rich::plain(&text));
        crate::figure::font::set(&Rich::of_user(&text).shortened(4), 10.0);
    });
}

#[test]
fn the_lesson_s_markup_can_be_typed_again() {
    let markup = Rich::parse(r"\$5: $r_m = \frac{ρ}{cos(α_3)}$ at $s′$", Numbering([2, 0, 1]));
    assert_eq!(shown(&markup.as_typed()), "$5: rₘ = ρ / cos(α₂) at s′");
}

#[test]
fn every_caption_of_the_lesson_can_become_a_slide_s() {
    let letters = |text: &Rich| text.to_string().replace([' ', '_', '(', ')'], "");
    for name in ["odd", "even", "weighted", "gentle", "junction-on-circle"] {
        let study = crate::testing::study(&crate::testing::example(name));
        for words in
            study.steps().iter().filter_map(|&step| crate::figure::caption(&study, &crate::figure::Stage::of(step)))
        {
            for text in [words.text(), words.question.clone()]
                .iter()
                .chain(&words.formulas)
                .map(|markup| Rich::parse(markup, study.numbering()))
            {
                assert_eq!(letters(&Rich::of_user(&text.as_typed())), letters(&text), "{}", text.as_typed());
            }
        }
    }
}
