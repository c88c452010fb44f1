"""Every route, with who may use it. The addresses are a promise: add to them, never rename."""

from grader.service.access import ANYONE, INSTRUCTORS, SIGNED_IN, STAFF, STUDENTS, route
from grader.service.api import views as api
from grader.service.pages import accounts, flags, groups, moodle, notes, own_work, review, site, students, teaching

GROUP, NOTE = "groups/<int:group>/", "notes/<slug:note>/"
UPLOADERS = STUDENTS | INSTRUCTORS

urlpatterns = [
    route("", "home", get=(SIGNED_IN, site.home)),
    route("health", "health", get=(ANYONE, site.health)),
    route("static/<str:name>", "static", get=(ANYONE, site.static)),
    route("sign-in/", "sign_in", get=(ANYONE, accounts.sign_in_page), post=(ANYONE, accounts.sign_in)),
    route("sign-out/", "sign_out", post=(ANYONE, accounts.sign_out)),
    route("setup/<slug:key>/", "setup", get=(ANYONE, accounts.setup_page), post=(ANYONE, accounts.set_up)),
    route("account/", "account", get=(SIGNED_IN, accounts.account_page), post=(SIGNED_IN, accounts.change)),
    route("my/", "my", get=(STUDENTS, own_work.page), post=(STUDENTS, own_work.upload)),
    route(NOTE, "note", get=(SIGNED_IN, notes.page)),
    route(NOTE + "status", "note_status", get=(SIGNED_IN, api.status)),
    route(NOTE + "report", "report", get=(SIGNED_IN, notes.report)),
    route(NOTE + "marked", "marked", get=(SIGNED_IN, notes.marked)),
    route(NOTE + "files/<int:number>", "file", get=(SIGNED_IN, notes.original)),
    route(NOTE + "review/", "review", get=(INSTRUCTORS, review.page), post=(INSTRUCTORS, review.decide)),
    route("groups/", "groups", get=(STAFF, groups.index), post=(INSTRUCTORS, groups.create)),
    route("groups/rating.xlsx", "all_xlsx", get=(STAFF, groups.xlsx)),
    route("groups/rating.csv", "all_csv", get=(STAFF, groups.csv)),
    route(GROUP, "group", get=(STAFF, groups.rating), post=(INSTRUCTORS, teaching.release)),
    route(GROUP + "rating.xlsx", "xlsx", get=(STAFF, groups.xlsx)),
    route(GROUP + "rating.csv", "csv", get=(STAFF, groups.csv)),
    route(GROUP + "faults/", "faults", get=(STAFF, groups.faults), post=(INSTRUCTORS, teaching.regrade)),
    route(GROUP + "log/", "log", get=(STAFF, groups.log)),
    route(
        GROUP + "students/", "roster", get=(INSTRUCTORS, students.roster), post=(INSTRUCTORS, students.change_roster)
    ),
    route(GROUP + "rules/", "rules", get=(INSTRUCTORS, teaching.rules_page), post=(INSTRUCTORS, teaching.set_rules)),
    route(GROUP + "scoring/", "scoring", post=(INSTRUCTORS, teaching.switch_scoring)),
    route(GROUP + "upload/", "upload", get=(INSTRUCTORS, teaching.upload_page), post=(INSTRUCTORS, teaching.upload)),
    route(GROUP + "review/", "queue", get=(INSTRUCTORS, review.queue), post=(INSTRUCTORS, flags.search)),
    route(GROUP + "moodle/", "moodle", get=(INSTRUCTORS, moodle.page), post=(INSTRUCTORS, moodle.hand_back)),
    route("students/<int:student>/", "student", get=(STAFF, students.page), post=(INSTRUCTORS, students.decide)),
    route("flags/<int:flag>/", "flag", get=(INSTRUCTORS, flags.page), post=(INSTRUCTORS, flags.decide)),
    route("flags/<int:flag>/evidence", "evidence", get=(INSTRUCTORS, flags.evidence)),
    route("api/v1/openapi.json", "api_description", get=(ANYONE, api.description)),
    route("api/v1/submissions", "api_submit", post=(UPLOADERS, api.submit)),
    route("api/v1/submissions/<slug:note>", "api_status", get=(SIGNED_IN, api.status)),
    route("api/v1/submissions/<slug:note>/result", "api_result", get=(SIGNED_IN, api.result)),
    route("api/v1/groups/<int:group>/gradebook", "api_gradebook", get=(STAFF, api.gradebook)),
]

handler400 = "grader.service.error_responses.bad_request"
handler404 = "grader.service.error_responses.not_found"
handler500 = "grader.service.error_responses.server_error"
