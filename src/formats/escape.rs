//! Keeps a person's text as text in Markdown and LaTeX.

use crate::text::printable;

/// `text` for one line of Markdown, a table cell included.
pub(crate) fn markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        if r"\`*_[]<>|&~$#".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// `text` for LaTeX's text mode. It needs no package under pdflatex, so a character that the
/// standard fonts lack is given by its code point.
pub(crate) fn latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        let piece = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            // Braces stop ligatures, and keep `\\` from taking these for its options.
            '[' | ']' | '*' | '-' | '`' => format!("{{{c}}}"),
            '₀'..='₉' => format!("\\ensuremath{{_{}}}", c as u32 - '₀' as u32),
            _ => match (text_command(c), math_command(c)) {
                (Some(command), _) => format!("\\{command}{{}}"),
                (_, Some(command)) => format!("\\ensuremath{{\\{command}}}"),
                _ if in_standard_fonts(c) => c.to_string(),
                _ => format!("{{[}}U+{:04X}{{]}}", c as u32),
            },
        };
        escaped.push_str(&piece);
    }
    escaped
}

fn in_standard_fonts(c: char) -> bool {
    c.is_ascii()
        || matches!(c, 'À'..='ÿ') && !"ÐÞðþ".contains(c)
        || "ĆćČčĎďĚěĞğİıĽľŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž‘’“”–—§°±²³µ\u{a0}".contains(c)
}

fn text_command(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => "textbackslash",
        '~' => "textasciitilde",
        '^' => "textasciicircum",
        '<' => "textless",
        '>' => "textgreater",
        '|' => "textbar",
        '"' => r"texttt{\char34}",
        '\'' => "textquotesingle",
        '…' => "dots",
        _ => return None,
    })
}

fn math_command(c: char) -> Option<&'static str> {
    const COMMANDS: &str = "∧wedge ∨vee ¬neg ⊕oplus ⊙odot →rightarrow ←leftarrow ↔leftrightarrow \
        ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↑uparrow ↓downarrow ≡equiv ≠neq ≤leq ≥geq ⊤top ⊥bot \
        ∃exists ∀forall ∂partial ·cdot ×times ∅emptyset ∈in ⊼overline{\\wedge} ⊽overline{\\vee} \
        αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi \
        πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
        ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";
    if c.is_ascii() {
        return None;
    }
    COMMANDS.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// As the content of an XML element.
pub(crate) fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            // XML has no way to hold these two.
            '\u{fffe}' | '\u{ffff}' => escaped.extend(c.escape_unicode()),
            _ => escaped.push(c),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markdown_shows_markup_and_keeps_one_cell() {
        assert_eq!(markdown("a|*b*\n<i>"), r"a\|\*b\*\\u{a}\<i\>");
    }

    #[test]
    fn latex_shows_commands_instead_of_running_them() {
        assert_eq!(latex(r"\input{a_1}%"), r"\textbackslash{}input\{a\_1\}\%");
    }

    #[test]
    fn latex_sets_operators_and_spells_out_what_it_lacks() {
        assert_eq!(latex("¬é∧x₂"), r"\ensuremath{\neg}é\ensuremath{\wedge}x\ensuremath{_2}");
        assert_eq!(latex("変"), "{[}U+5909{]}");
    }
}
