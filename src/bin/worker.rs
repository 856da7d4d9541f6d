fn main() {
    tcf::programs::worker();
}
