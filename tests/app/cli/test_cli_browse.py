from pathlib import Path

import pytest

import shaftmate


def test_catalog_list_filters_as_select_does(cli):
    ran = cli("catalog list --series srg --makers miki")
    models = ["SRG-050DS", "SRG-060DS", "SRG-070DS", "SRG-080DS"]
    assert [line.split()[0] for line in ran.lines[2:6]] == models
    assert [row["model"] for row in cli("catalog list --series srg --json").json["rows"]] == models
    assert cli("catalog list --makers Diado").err == (
        'error: makers = "Diado": is not in the catalog; did you mean Daido?\n'
    )


def test_catalog_show_gives_figures_source_and_errata(cli):
    prose = cli("catalog show 'a4 35'").prose
    assert prose.startswith("A4-35 rated_torque 1,270 N·m")
    assert "source Daido FORM-FLEX catalog" in prose
    assert "Corrected A4 stiffness" in prose
    assert cli("catalog show A4-35 --json").json["row"]["rated_torque"] == 1270


def test_lint_exits_1_on_a_suspect_figure(cli, write):
    write("bad.csv", "model,rated_torque,max_torque\nX1,10,5\n")
    found = "- X1: max_torque is below the rated torque\n1 suspect figure in 1 row.\n"
    assert cli("catalog lint bad.csv") == (1, found, "")
    assert cli("catalog lint bad.csv --json").json["findings"][0]["field"] == "max_torque"
    assert cli("catalog lint").code == 0


def test_a_suspect_figure_shows_on_the_part_that_relies_on_it(cli, write):
    write("bad.csv", "model,rated_torque,max_torque\nX1,10,5\nX2,20,5\n")
    select = "select --torque 1 --catalog bad.csv --no-builtin"
    assert "Mind SUSPECT: The catalog's max torque is below the rated torque." in cli(select).prose
    prose = cli(select, "--full").prose
    assert "Notes on X1 - Suspect figure: max_torque is below the rated torque." in prose
    assert "SUSPECT catalog figure" in prose


def test_rules_and_applications(cli):
    assert "combined_misalignment: ½ rule for combined misalignment" in cli("rules").lines
    assert len(cli("rules --json").json["rules"]) == len(shaftmate.RULES)
    assert cli("applications ore crusher --json").json["applications"][0]["coefficient"] == 3.5
    assert "2 steady pump, centrifugal" in cli("applications").prose
    assert cli("applications xyzzy").code == 2


@pytest.mark.parametrize(
    ("argument", "name", "command"),
    [
        ("", "machine.toml", "optimize"),
        ("axes", "axes.xlsx", "select"),
        ("mine.csv", "mine.csv", "catalog lint"),
    ],
)
def test_init_writes_a_file_that_runs_and_overwrites_nothing(cli, argument, name, command):
    told = f"wrote {name}; edit it, then run: shaftmate {command} {name}\n"
    assert cli(f"init {argument}") == (0, "", told)
    assert cli(f"{command} {name}").code == 0
    Path(name).write_text("mine")
    assert cli(f"init {argument}") == (
        2,
        "",
        f"error: {name}: already exists; choose another name\n",
    )
    assert Path(name).read_text() == "mine"


def test_init_refuses_other_kinds(cli):
    assert cli("init x.pdf").err == (
        'error: init = "x.pdf": is not a kind of file; say machine, axes or catalog,'
        " or give a name that ends in .toml, .xlsx or .csv\n"
    )


def test_schema_version_and_help(cli):
    assert cli("schema").json["title"] == "shaftmate machine file"
    assert cli("--version") == (0, f"shaftmate {shaftmate.__version__}\n", "")
    assert "Usage: shaftmate [OPTIONS] COMMAND" in cli("").prose


def test_serve_listens_on_loopback_with_the_users_catalog(cli, monkeypatch):
    calls = []
    monkeypatch.setattr(
        "shaftmate.app.web.server.serve",
        lambda catalog, host, port, rules: calls.append((len(catalog), host, port, rules)),
    )
    assert cli("serve --catalog ours.csv --no-builtin --port 8123").code == 0
    assert calls == [(5, "127.0.0.1", 8123, [])]


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("sel", ["select"]), ("select --pe", ["--peak-torque"]), ("check --motor se", ["servo"])],
)
def test_shell_completion(cli, capsys, monkeypatch, typed, offered):
    monkeypatch.setenv("_SHAFTMATE_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"shaftmate {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    with pytest.raises(SystemExit):
        cli("")
    assert capsys.readouterr().out.split() == offered


def test_catalog_show_reads_an_order_code(cli):
    assert cli("catalog show 'A4 35 NN 65K / 55K' --json").json["row"]["model"] == "A4-35"
