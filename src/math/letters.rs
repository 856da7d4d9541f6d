//! The names of letters, and letters that are handed out so that none is one of the user's.

/// Each with its commands in LaTeX, the usual one first.
pub const GREEK: [(char, &str); 36] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "varepsilon"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('θ', "vartheta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('ρ', "rho"),
    ('ρ', "varrho"),
    ('ς', "varsigma"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "varphi"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
    ('l', "ell"),
];

/// In place of a letter that is taken. No template of a theorem has one of these, and there are more of each kind
/// than parameters and an index.
const SPARE: [&str; 3] = ["tshlg", "RVYZJ", "λμστθξ"];

pub fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(known, _)| *known == letter && !letter.is_ascii()).map(|(_, name)| *name)
}

/// The systems have taken most capitals, and the names of Greek letters.
pub fn code_name(letter: char) -> String {
    match greek_name(letter) {
        Some(name) => format!("{name}0"),
        None if letter.is_ascii_lowercase() => letter.to_string(),
        None if letter.is_ascii() => format!("{letter}0"),
        None => "omicron0".to_owned(),
    }
}

/// The user's parameters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Letters(pub Vec<char>);

impl Letters {
    /// The index of the fraction: n, unless that is a parameter.
    pub fn index(&self) -> char {
        "nkis".chars().find(|choice| !self.0.contains(choice)).expect("there are more choices than parameters")
    }

    /// The letter for what is usually called `usual`. No two get the same one. The terms keep the names a_n and b_n,
    /// which they have in every format, and never without an index.
    pub fn for_role(&self, usual: char) -> char {
        let taken = [&self.0[..], &[self.index()]].concat();
        let mut in_need = taken.iter().filter(|letter| !SPARE.iter().any(|spare| spare.contains(**letter)));
        match in_need.position(|letter| *letter == usual) {
            _ if usual == 'n' => self.index(),
            Some(place) if !"ab".contains(usual) => {
                let spare = SPARE[if usual.is_ascii() { usize::from(usual.is_uppercase()) } else { 2 }];
                spare
                    .chars()
                    .filter(|letter| !taken.contains(letter))
                    .nth(place)
                    .expect("there are enough spare letters")
            }
            _ => usual,
        }
    }
}
