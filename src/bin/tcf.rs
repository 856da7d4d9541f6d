fn main() -> std::process::ExitCode {
    tcf::programs::command()
}
