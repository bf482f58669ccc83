import io
import json

import pytest

import shaftmate

MISUMI = (
    "select --motor servo --peak-torque 3 --speed 3000 --driver-shaft 14 --driven-shaft 15"
    " --parallel 0.1 --angular 1 --axial 0.1 --max-length 60 --series GCPW"
)
PUMP = (
    "select --power 75 --speed 1480 --service-factor 2 --driver-shaft 65 --driven-shaft 55"
    " --parallel 0.2 --angular 0.1 --axial 0.5 --series A4"
)
RIGID = "select --motor servo --peak-torque 100 --driver-shaft 22 --driven-shaft 24 --series SRG"
SERVO = (
    "select --motor servo --peak-torque 4.46 --driver-shaft 14 --driven-shaft 12"
    " --parallel 0.03 --angular 0.2 --axial 0.05"
)


def test_a_pass_starts_with_the_order_code_then_the_working(cli):
    ran = cli(PUMP, "--full")
    assert (ran.code, ran.err) == (0, "")
    # 9550 × 75 ÷ 1480 = 483.95; size 35 is rated at 1,270 N·m, and 1 − 967.9 ÷ 1,270 = 23.8%.
    # The bore has less, 1 − 65 ÷ 74 = 12.2%, but a bore that fits is no margin.
    part = ran.lines.index("  Part           Daido A4-35, disc")  # after the alignment's grade
    assert [ran.lines[0], *ran.lines[part : part + 4]] == [
        "A4 35 NN 65K / 55K   PASS",
        "  Part           Daido A4-35, disc",
        "  Design torque  967.9 N·m = 484 N·m running × 2 (service factor)",
        "  Rated torque   1,270 N·m",
        "  Tightest       Design torque: 967.9 N·m against 1,270 N·m, margin 23%",
    ]
    assert "Bores (driver shaft) pass 65 mm 74 mm 12%" in ran.prose
    places = [ran.out.index(word) for word in ("Runners-up", "Notes on", "Assumed", "Not checked")]
    assert places == sorted(places)


def test_a_failure_names_the_rules_and_gives_no_order_code(cli):
    assert "GCPW39-14-15" not in cli(MISUMI).out
    ran = cli(MISUMI, "--full")
    assert (ran.code, ran.lines[0]) == (1, "FAIL")
    assert "takes 0.1 mm parallel, 1° angular and 0.1 mm axial under the ½ rule" in ran.prose
    message = cli(MISUMI, "--json").json["axes"][0]["explanation"]["message"]
    assert "½ rule for combined misalignment (angular: 1° against 0.5°)" in message
    assert "⅓ operating margin (angular): 1° against 0.3333°, margin -200%" in ran.prose
    assert "GCPW39-14-15" not in ran.out


def test_waivers_show_with_their_figures(cli):
    waived = f"{MISUMI} --waive combined_misalignment --waive operating_margin,mass"
    short, ran = cli(waived), cli(waived, "--full")
    assert short.lines[0].startswith("PASS with waivers  GCPW39-14-15")
    assert (ran.code, ran.lines[0]) == (0, "GCPW39-14-15   PASS with waivers")
    assert "Design torque 6 N·m = 3 N·m peak × 2" in ran.prose
    waivers = (
        "WAIVED ½ rule for combined misalignment (angular): 1° against 0.5°, margin -100%"
        " ⅓ operating margin (angular): 1° against 0.3333°, margin -200%"
        " mass (no effect on this part)"
    )
    assert waivers in ran.prose and waivers in short.prose


def test_an_unverified_part_never_reads_as_a_pass(cli):
    short, ran = cli(RIGID), cli(RIGID, "--full")
    assert short.lines[0].startswith("UNVERIFIED  SRG-070DS") and "PASS" not in short.out
    assert ran.code == 3
    assert ran.lines[0].startswith("UNVERIFIED   SRG-070DS")
    for field in ("parallel", "angular", "axial"):
        assert f"state {field}" in ran.prose and f"state {field}" in short.prose
    held = "SRG-060DS Design torque (what the hub holds on this shaft)"
    assert f"{held}: 150 N·m against 145 N·m, margin -4%" in ran.prose
    assert "PASS" not in ran.out


def test_unverified_parts_and_series_stand_apart_from_the_runners_up(cli):
    blocks = {block.split()[0]: block for block in cli(SERVO, "--full").out.split("\n\n")}
    assert "RADEX-NC" in blocks
    assert "SFC-035DA2" in blocks["Runners-up"]
    assert blocks["Unverified,"].startswith("Unverified, not passes")
    assert "XGT2-34C" in blocks["Unverified,"]
    assert "no grip on this shaft is published" in " ".join(blocks["Unverified,"].split())
    assert blocks["Series"].startswith("Series without size tables: not checked, ask the maker")


def test_a_narrow_failure_shows_enough_digits(cli):
    ran = cli("select --torque 1270.01 --service-factor 1 --series A4 --all")
    assert "A4-35 Design torque: 1,270.01 N·m against 1,270 N·m, margin -0.1%" in ran.prose


def test_feed_axis_figures(cli):
    screw = "--screw-diameter 40 --screw-length 1400 --screw-lead 10 --table-mass 500"
    # A Yaskawa manual gives 27.7 and 12.7 × 10⁻⁴ kg·m².
    assert "screw 0.002769 kg·m², table 0.001267 kg·m²" in cli(f"{SERVO} {screw} --full").prose


def test_inch_units_change_the_display_but_not_the_json(cli):
    # 967.9 and 483.95 N·m ÷ 0.112985 are 8,567 and 4,283 lbf·in, and 65 mm = 2.559 in.
    prose = cli(PUMP, "--units", "inch", "--full").prose
    assert "8,567 lbf·in = 4,283 lbf·in running × 2" in prose
    assert "Bores (driver shaft) pass 2.559 in 2.913 in" in prose
    assert cli(PUMP, "--json", "--units", "inch").out == cli(PUMP, "--json").out


def test_streamed_json_is_that_of_the_python_api(cli):
    expected = shaftmate.select(shaftmate.read_machine("drives.csv"), top=2).to_json()
    assert cli("select drives.csv --json --top 2").out == expected + "\n"


def test_a_long_list_has_one_line_an_axis(cli, write):
    rows = [f"p{n},75,1480,2,65,55,A4,{'speed' if n == 1 else ''}" for n in range(12)]
    header = "name,power,speed,service_factor,driver_shaft,driven_shaft,series,waive"
    write("many.csv", "\n".join([header, *rows, "big,75,1480,2,500,55,A4,"]))
    ran = cli("select many.csv")
    assert ran.code == 1
    assert [" ".join(ran.lines[n].split()) for n in (0, 1, 12, 14)] == [
        "p0 pass A4 35 NN 65K / 55K torque 23%",
        "p1 pass A4 35 NN 65K / 55K torque 23%; WAIVED speed",
        "big FAIL nothing fits: bore",
        "13 axes: 12 pass, 1 fail",
    ]
    assert cli("select many.csv --full").out.count("967.9 N·m = 484 N·m") == 13


@pytest.mark.parametrize(
    "line",
    [
        MISUMI,
        RIGID,
        SERVO,
        "select drives.csv --units inch",
        "select cooling_tower.toml --all",
        "check cooling_tower.toml --part A5-35 --min-stiffness 1e5 --units inch",
        "optimize drives.csv --catalog prices.csv --waive speed --allow-unverified",
        "catalog list",
        "catalog show A5-35",
        "rules",
        "applications",
    ],
)
def test_output_fits_80_columns(cli, line):
    has_full = line.startswith(("select", "check", "optimize"))
    for flags in ("", "--full") if has_full else ("",):
        # An address is never broken.
        lines = [text for text in cli(f"{line} {flags}").lines if "://" not in text]
        assert 40 < max(map(len, lines)) <= 80


def test_warnings_go_to_stderr(cli):
    ran = cli("select --torque 5 --power 7.5 --speed 1500 --json")
    assert ran.json["axes"][0]["status"] == "pass"
    assert ran.err == (
        "warning: torque is 5 N·m, but power and speed give 47.75 N·m; sized on 47.75 N·m\n"
    )


def test_select_says_what_it_leaves_to_other_commands(cli):
    assert cli("select gantry_built.toml").err.splitlines() == [
        "warning: select does not apply the machine's limits; optimize does",
        "warning: select ranks afresh, whatever `part` says; check judges that part",
    ]


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b'{"name": "in", "torque": 5}')))
    assert cli("select - --json").json["axes"][0]["name"] == "in"


@pytest.mark.parametrize("command", ["select", "check", "optimize"])
def test_names_stay_text(cli, write, command):
    names = ["<b>x</b>", "=1+1", "[red]", "a\x1b[2J\nb\u202e"]
    axes = [{"name": name, "torque": 5, "part": "A4-05"} for name in names]
    write("odd.json", json.dumps(axes))
    short, out = cli(f"{command} odd.json").out, cli(f"{command} odd.json --full").out
    for shown in (*names[:3], r"a\x1b[2J\nb\u202e"):
        assert f"== {shown} ==" in out and shown in short
    assert "\x1b" not in out + short
