//! The Examples menu. An example is a link: inputs only.

pub struct Group {
    pub title: &'static str,
    /// Each name with its query.
    pub examples: Vec<(String, String)>,
}

pub fn groups() -> Vec<Group> {
    let credit = |m: usize, names: [&str; 3]| {
        names.get(m - 1).filter(|name| !name.is_empty()).map_or(String::new(), |name| format!(", {name}"))
    };
    let beta =
        (1..=5).map(|m| (format!("β({m}){}", credit(m, ["Ramanujan", "Apéry", ""])), format!("f=(2x+1)^{m}&eps=-1")));
    let zeta =
        (2..=11).map(|m| (format!("ζ({m}){}", credit(m, ["", "Stieltjes", "Ramanujan"])), format!("m={m}&eps=1")));
    let listed = |title: &'static str, examples: &[(&str, &str)]| Group {
        title,
        examples: examples.iter().map(|(name, query)| (name.to_string(), query.to_string())).collect(),
    };
    vec![
        Group { title: "The appendix: Σ (−1)ʲ/(2x+2j+1)ᵐ", examples: beta.collect() },
        Group { title: "The appendix: Σ 1/(x+j+½)ᵐ", examples: zeta.collect() },
        listed(
            "The paper's tables of errors",
            &[
                ("Table 1: m = 3, ε = −1", "m=3&eps=-1&x=3/2&pin=5/2&pin=21/2&k=7&depth=7&scale=linear"),
                ("Table 2: m = 5, ε = +1", "m=5&eps=1&x=3/2&pin=5/2&pin=11/2&k=7&depth=7&scale=linear"),
            ],
        ),
        listed(
            "Sums as they are written",
            &[
                ("Ramanujan's, from the paper's abstract", r"sum=2\sum_{k=0}^\infty \frac{1}{(x+2k+1)^2}"),
                ("Leibniz's, from the OEIS", "sum=Pi/4 = Sum_{k >= 0} (-1)^k/(2*k + 1)."),
                ("Over all integers, in Mathematica", "sum=Sum[1/(n^2 + 1), {n, -Infinity, Infinity}]"),
                ("With periodic signs", "sum=Sum_{k>=0} (-1)^floor(k/2)/(2*k+1)"),
            ],
        ),
        listed(
            "Families with parameters",
            &[
                (
                    "The paper's abstract: Σ εᵏ/(x+k)ˢ",
                    r"sum=\sum_{k=0}^\infty \frac{\varepsilon^k}{(x+k)^s}&set.eps=-1&set.s=2",
                ),
                ("Ramanujan, entry 29", "sum=Sum_{k>=1} (-1)^(k+1)*(1/(x+r+2k-1) + 1/(x-r+2k-1))"),
                ("Ramanujan, entry 30", "sum=Sum_{k>=0} (1/(x-r+2k+1) - 1/(x+r+2k+1))"),
                ("Ramanujan, entry 31", "sum=Sum_{k>=0} (-1)^k*(1/(x-r+2k+1) - 1/(x+r+2k+1))"),
                ("Ramanujan, entry 37", "sum=Sum_{k>=0} 8*p*r*(x+2k+1)/(((x+2k+1)^2-(p+r)^2)*((x+2k+1)^2-(p-r)^2))"),
                ("Mathieu's series, for any r", "sum=Sum_{k>=0} 2*(x+k)/((x+k)^2+r^2)^2"),
                ("Two linear factors", "sum=Sum_{k>=0} 1/((x+k+a)*(x+k+b))"),
                ("Lerch's transcendent at s = 1", "sum=Sum_{k>=0} z^k/(x+k)&depth=200"),
            ],
        ),
        listed(
            "Factorials and binomials",
            &[
                ("e", "sum=Sum_{n>=0} 1/n!&depth=200"),
                (
                    "Apéry's series for ζ(3)",
                    r"sum=\frac52\sum_{n=1}^\infty \frac{(-1)^{n-1}}{n^3\binom{2n}{n}}&depth=200",
                ),
                ("Ramanujan's series for 1/π", "sum=Sum_{n>=0} (42n+5)*binomial(2n,n)^3/2^(12n+4)&depth=100"),
            ],
        ),
        listed(
            "Other series",
            &[
                ("Dirichlet's L(2, χ₋₃)", "f=((3x+1)(3x+2))^2&g=6x+3&x=1&pin=0"),
                ("Mathieu's series", "f=(x^2+1)^2&g=2x&x=1"),
                ("Dilogarithm, ε = 1/2", "f=x^2&eps=1/2&x=1&depth=200"),
                ("Logarithm, ε = 1/2", "f=x&eps=1/2&x=1&depth=200"),
                ("Arctangent, ε = −1/3", "f=2x+1&eps=-1/3&x=0&depth=200"),
                (
                    "π by Bailey, Borwein and Plouffe",
                    "f=512x^4+1024x^3+712x^2+194x+15&g=120x^2+151x+47&eps=1/16&x=0&depth=200",
                ),
                ("A fraction that ends", "f=x(x+5)&x=1"),
                ("A fraction that misses its sum", "f=x^2&x=3/10"),
            ],
        ),
        listed(
            "Faster series",
            &[
                (
                    "Brouncker's fraction, from Leibniz's series",
                    "sum=Sum_{n>=0} (-1)^n/(2n+1)&view=faster&line=column&column=0",
                ),
                ("Mādhava's second correction", "sum=Sum_{n>=0} (-1)^n/(2n+1)&view=faster&line=column&column=2"),
                ("A fraction for ζ(5)", "sum=Sum_{n>=1} 1/n^5&view=faster"),
            ],
        ),
        listed(
            "Open problems",
            &[
                ("Signs that do not settle: m = 4", "m=4&eps=1&panel=signs&depth=140000"),
                ("The weight behind the signs: m = 6", "m=6&eps=1&panel=signs&depth=10000"),
                (
                    "Catalan's constant at two digits a term",
                    "sum=Sum_{k>=0} (-1)^k/(2*k+1)^2&view=faster&line=diagonal",
                ),
                ("Degrees for every m ≤ 64", "m=5&eps=1&panel=degrees&grid=64&depth=10000"),
                ("A degree that drops", "f=x^3+3x^2-4x-1&x=2&panel=degrees"),
                ("The errors fall as a power of k", "m=3&eps=1&panel=decay"),
                ("Apéry's approximations to ζ(3)", "m=3&eps=1&view=faster&line=diagonal&n=60"),
                ("Why his argument fails for ζ(5)", "m=5&eps=1&view=faster&line=diagonal&n=60"),
                ("A general term of period two", "f=(2x+1)^2-1/9&g=4x+2&eps=-1&view=general"),
            ],
        ),
    ]
}
