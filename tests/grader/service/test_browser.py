"""All three roles in Chromium. With GRADER_TEST_SCREENSHOTS=folder, every page is saved there at both widths."""

import os
import re
import shutil
from pathlib import Path

import pytest

from grader.wording.messages import wording
from reference.catalogue import load_course
from reference.words import Language
from tests.grader.service.machines import PATIENCE_SECONDS, Server
from tests.grader.service.people import WRONG_TORQUE, Class, joint_report, note, roster, solution, solved, staff

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
WIDTHS = {"phone": 375, "desktop": 1140}
PATIENCE_MS = 1000 * PATIENCE_SECONDS


@pytest.fixture
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not path:
        pytest.skip("Chromium is not installed")
    expect.set_options(timeout=PATIENCE_MS)
    with playwright.sync_playwright() as driver:
        only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        running = driver.chromium.launch(executable_path=path, args=["--disable-quic", only_loopback])
        yield running
        running.close()


class Walk:
    def __init__(self, browser, server, language):
        self.language, self.problems = language, []
        self.page = browser.new_context(base_url=server.address).new_page()
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        self.page.on("console", lambda said: "Content Security" in said.text and self.problems.append(said.text))
        self.page.on("request", lambda r: r.url.startswith((server.address, "data:")) or self.problems.append(r.url))
        self.page.on("dialog", lambda dialog: dialog.accept())
        self.page.goto(f"/sign-in/?lang={language}")

    def words(self, key):
        return wording(f"service.{key}", self.language)

    def press(self, key):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=self.words(key), exact=True).first.click()

    def key(self, name):
        with self.page.expect_navigation():
            self.page.keyboard.press(name)

    def tab(self, name):
        with self.page.expect_navigation():
            self.page.locator(".tabs").get_by_text(self.words(f"tab.{name}"), exact=True).click()

    def choose(self, name, data):
        self.page.locator("[name=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})

    def look(self, name):
        """Nothing may stick out of the window at either width."""
        self.page.wait_for_load_state()
        for device, width in WIDTHS.items():
            self.page.set_viewport_size({"width": width, "height": 760})
            assert self.page.evaluate("document.documentElement.scrollWidth") <= width, (name, device)
            if folder := os.environ.get("GRADER_TEST_SCREENSHOTS"):
                self.page.screenshot(path=Path(folder, f"{self.language}-{device}-{name}.png"), full_page=True)
        assert not self.problems


@pytest.mark.parametrize("language", Language)
@pytest.mark.slow
def test_a_term_from_the_first_run_to_the_signed_sheet(browser, tmp_path, language):
    with Server(tmp_path, "--jobs", 1) as server:
        teacher = Walk(browser, server, language)
        code = set_up_a_group(teacher, server)
        student = Walk(browser, server, language)
        check_and_hand_in(student, code)

        teacher.tab("group")
        teacher.page.get_by_role("link", name="Студент 01").click()
        teacher.page.get_by_role("link", name="РПЗ.docx").click()
        teacher.page.get_by_role("link", name=teacher.words("note.review"), exact=True).click()
        correct_by_keyboard(teacher)
        teacher.tab("group")
        for _ in range(3):
            teacher.press("rating.release")
        total = teacher.page.locator("[data-total]").first.inner_text()

        student.page.reload()
        expect(student.page.frame_locator("iframe").locator(".standing h2")).to_contain_text(total)
        student.look("report")
        student.page.goto("/")
        expect(student.page.locator(".score strong")).to_have_text(total)

        made = server.grader("account", "kafedra", "--role", "department", "--lang", "en").stdout
        head = Walk(browser, server, language)
        head.page.fill("[name=login]", "kafedra")
        head.page.fill("[name=password]", re.search(r"Password: (\S+)", made)[1])
        head.key("Enter")
        head.page.get_by_role("link", name="ХТ-24-01").click()
        expect(head.page.locator("[data-total]").first).to_have_text(total)
        expect(head.page.locator("main button")).to_have_count(0)
        head.look("department")
        with head.page.expect_download() as download:
            head.page.get_by_role("link", name="XLSX").click()
        assert download.value.path().read_bytes().startswith(b"PK")


def set_up_a_group(walk, server):
    page = walk.page
    page.goto(re.search(r"/setup/\w+/", server.output)[0])
    walk.look("setup")
    for field, value in {"name": "Преподаватель 01", "login": "teacher", "password": "шевронная передача"}.items():
        page.fill(f"[name={field}]", value)
    walk.press("setup.create")
    walk.choose("список.csv", roster(3))
    walk.press("groups.create")
    walk.press("roster.deal")
    walk.look("roster")
    walk.press("roster.codes")
    walk.look("codes")
    code = page.locator(".slip code").first.inner_text()
    walk.tab("rules")
    page.fill("[name='1-deadline']", "2021-10-01T23:59")
    page.fill("[name=late_percent]", "2,5")
    walk.press("save")
    walk.look("rules")
    walk.tab("upload")
    walk.look("upload")
    walk.choose("Студент 02.docx", note("Студент 02", 2))
    walk.press("upload.send")
    page.get_by_role("link", name=walk.words("note.to_queue")).click()
    return code


def check_and_hand_in(walk, code):
    page, written = walk.page, note(T_wheel=WRONG_TORQUE)
    page.fill("[name=code]", code.lower())
    walk.key("Enter")
    expect(page.locator("h1")).to_have_text("Студент 01")
    walk.choose("РПЗ.docx", b"")
    page.get_by_role("button", name=walk.words("my.check")).click()
    expect(page.get_by_role("alert").first).to_have_text(walk.words("refusal.no_file"))
    dropped = page.evaluate_handle(
        "data => { const moved = new DataTransfer();"
        "moved.items.add(new File([Uint8Array.from(data.match(/../g), x => parseInt(x, 16))], 'РПЗ.docx'));"
        "return moved }",
        written.hex(),
    )
    page.dispatch_event(".drop", "drop", {"dataTransfer": dropped})
    walk.press("my.check")
    expect(page.frame_locator("iframe").locator("#about-T_wheel")).to_be_visible()
    walk.look("self-check")
    page.goto("/")
    walk.choose("РПЗ.docx", written)
    for box in page.locator("[name=homeworks]").all():
        box.check()
    walk.press("my.hand_in")
    expect(page.locator("#withheld")).to_be_visible()
    walk.look("receipt")


def correct_by_keyboard(walk):
    page = walk.page
    page.wait_for_url("**/review/")
    page.keyboard.press("j")
    expect(page.locator("#step-T_wheel")).to_be_focused()
    page.keyboard.press("e")
    page.keyboard.type(f"{solution().values['T_wheel']:.1f}".replace(".", ","))
    walk.key("Enter")
    expect(page.locator("#changed")).to_be_visible()
    expect(page.locator("#step-T_wheel.ok")).to_be_focused()
    walk.look("corrected")
    page.keyboard.press("j")
    step = page.locator(":focus").get_attribute("id")
    page.keyboard.press("c")
    page.keyboard.type("just a slip of the pen")
    page.keyboard.press("Enter")
    walk.key("y")
    expect(page.locator(f"#{step}.ok [name=comment]")).to_have_value("just a slip of the pen")
    walk.key("a")


@pytest.mark.slow
def test_the_demo_opens_on_a_filled_group(browser, tmp_path):
    with Server(tmp_path, "--demo", "--jobs", 1) as server:
        assert not server.data.exists()
        for language in Language:
            walk = Walk(browser, server, language)
            page = walk.page
            walk.look("sign-in")
            walk.press("role.instructor")
            walk.look("groups")
            page.get_by_role("link", name="ХТ-24-01").click()
            expect(page.locator("#rating [data-total]")).to_have_count(8)
            outcomes = [page.locator(f"#rating td:last-child > .{tone}") for tone in ("ok", "undecided", "returned")]
            assert [outcome.count() for outcome in outcomes] == [4, 1, 2]
            walk.look("rating")
            for tab in ("faults", "log", "moodle", "queue"):
                walk.tab(tab)
                walk.look(tab)
            page.keyboard.press("j")
            walk.key("Enter")
            expect(page.locator("#step-L_h.unreadable img").first).to_be_visible()
            walk.look("review")
            page.get_by_role("link", name=walk.words("review.totals")).click()
            walk.look("student")
            page.goto("/groups/1/review/")
            page.locator(".card.returned").first.click()
            expect(page.locator("#standing.returned")).to_be_visible()
            walk.look("returned")
            page.goto("/groups/1/review/")
            page.locator("a[href^='/flags/']").click()
            expect(page.frame_locator("iframe").locator("h1")).to_have_text("Студент 04 — Студент 07")
            walk.look("flag")
            walk.key("x")
            walk.press("sign_out")
            walk.press("role.student")
            walk.look("my")
            page.get_by_role("link", name="Студент 01", exact=True).click()
            walk.look("account")


@pytest.mark.parametrize("language", Language)
@pytest.mark.slow
def test_ten_practicals_and_a_teams_report(browser, server, language):
    instructor, course = staff(server), load_course("yugra")
    lab = Class(instructor, 6, course="yurga")
    lab.students[0].submit(joint_report(1, 2, 3), homeworks=[1])
    teacher, student = Walk(browser, server, language), Walk(browser, server, language)
    page = teacher.page
    page.fill("[name=login]", instructor.login)
    page.fill("[name=password]", instructor.password)
    teacher.key("Enter")
    teacher.look("courses")
    teacher.choose("список.csv", roster(3))
    page.select_option("[name=course]", label=course.title[language])
    teacher.press("groups.create")
    teacher.press("roster.codes")
    student.page.fill("[name=code]", page.locator(".slip code").first.inner_text())
    student.key("Enter")
    student.look("practicals")
    student.choose("ПЗ 12.docx", solved(course, {"name": "Студент 01", "task": None, "variant": 1}))
    student.page.check("[name=homeworks][value='12']")
    student.press("my.hand_in")
    server.settle()
    teacher.tab("group")
    expect(page.locator("[data-total]").first).to_have_text("10")
    teacher.look("practicals-rating")

    page.goto(f"{lab.path}review/")
    page.keyboard.press("j")
    teacher.key("Enter")
    expect(page.locator("[name=members]:checked")).to_have_count(3)
    teacher.look("team")
    page.locator("[name=members]").nth(2).uncheck()
    teacher.key("t")
    teacher.key("a")
    teacher.tab("group")
    expect(page.locator("[data-total]")).to_have_text(["100", "100", "0", "0", "0", "0"])
