use super::abilities::{Abilities, LIGHT};
use super::scheduler::Scheduler;
use crate::protocol::{Event, Request, Task};
use crate::reader::input::SeriesInput;
use std::cell::Cell;

/// Its clock moves a millisecond whenever it is read.
pub fn scheduler(abilities: &'static Abilities) -> Scheduler<impl Fn() -> f64> {
    let time = Cell::new(0.0);
    Scheduler::new(abilities, move || time.replace(time.get() + 1.0))
}

fn start(id: u32, f: &str, task: Task) -> Request {
    Request::Start { id, series: SeriesInput::new(f, "1", "1"), task }
}

#[test]
fn long_jobs_take_turns_and_a_cancelled_one_says_no_more() {
    let mut scheduler = scheduler(&LIGHT);
    for id in [1, 2] {
        scheduler.receive(start(id, "(x+1/2)^5", Task::Deep { x: id.to_string(), depth: 1_000_000 }));
    }
    let speakers = |scheduler: &mut Scheduler<_>| -> Vec<u32> {
        (0..100)
            .filter_map(|_| if let Some(Event::Job { id, .. }) = scheduler.work() { Some(id) } else { None })
            .take(4)
            .collect()
    };
    assert_eq!(speakers(&mut scheduler)[..2], [1, 2]);
    scheduler.receive(Request::Cancel { id: 1 });
    assert_eq!(speakers(&mut scheduler), [2, 2, 2, 2]);
}
