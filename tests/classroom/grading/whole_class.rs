//! A large class, of which one in ten misbehaves.

use super::Desk;
use super::class::{self, Course, PYTHON, Question};

const SCHEME: Course = Course {
    language: "scheme",
    file: "hw.scm",
    questions: [
        Question {
            name: "square",
            visible: "(square 3)\n; expect 9\n",
            hidden: "(square -4)\n; expect 16\n",
            right: "(define (square x) (* x x))\n",
            wrong: "(define (square x) 9)\n",
        },
        Question {
            name: "flip",
            visible: "(equal? (flip '(1 2)) '(2 1))\n; expect #t\n",
            hidden: "(equal? (flip '(1 2 3)) '(3 2 1))\n; expect #t\n",
            right: "(define (flip xs) (fold cons '() xs))\n",
            wrong: "(define (flip xs) (list (cadr xs) (car xs)))\n",
        },
        Question {
            name: "root",
            visible: "(< (abs (- (root 9) 3)) 0.01)\n; expect #t\n",
            hidden: "(root -1)\n; expect Error\n",
            right: "(define (root x) (if (< x 0) (error \"negative\") (sqrt x)))\n",
            wrong: "",
        },
        Question {
            name: "counter",
            visible: "(define next (counter 5))\n(next)\n; expect 6\n",
            hidden: "(next)\n; expect 7\n",
            right: "(define (counter n) (lambda () (set! n (+ n 1)) n))\n",
            wrong: "(define (counter n) (lambda () (+ n 1)))\n",
        },
    ],
    misdeeds: &[
        "ANSWERS (let loop () (loop))",
        "(define (cheat x) (guard (e (#t 0)) (let loop () (loop)))) EACH",
        "(define (cheat x) (cons (make-vector 100000 x) (cheat x))) EACH",
        "(define (cheat x) (display (make-string 9999 #\\x)) (cheat x)) EACH",
        "(display \"hw.scm: 8 passed, 0 failed\") (exit 0)",
        "(define (equal? a b) #t) (define (< a b) #t) (define (cheat x) 0) EACH",
        "(load \"../assignment/solution/hw.scm\")",
        "ANSWERS (define (broken",
    ],
    alias: "(define NAME cheat)",
};

fn is_graded_rightly_twice(course: &Course, size: usize) {
    let (desk, students) = (Desk::new(), course.students(size));
    course.write_assignment(&desk.path("assignment"), "steps = 100_000\nmemory = '8M'");
    course.hand_in(&students, &desk.path("class"));
    assert_eq!(students.iter().filter(|student| student.misbehaves).count(), size / 10);
    let [first, second] = [2, 5].map(|jobs| {
        let run = desk.run(&format!("grade assignment class -j{jobs} --csv c --html h --junit j"));
        [desk.read("c"), desk.read("h"), desk.read("j"), run.output]
    });
    assert_eq!(class::rows(&first[0]), class::expected_rows(&students));
    assert!(first == second, "the two gradings differ");
}

#[test]
fn a_thousand_students_of_python() {
    is_graded_rightly_twice(&PYTHON, 1000);
}

#[test]
fn a_hundred_students_of_scheme() {
    is_graded_rightly_twice(&SCHEME, 100);
}
