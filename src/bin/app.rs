fn main() {
    tcf::programs::app();
}
