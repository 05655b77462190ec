STRIP = "a b\na c\nb c\nb d\nc d\nc e\nd e\n"


def test_the_text_shows_the_tree_and_the_clique_graph(cli, file):
    assert cli("cliques", file("strip.txt", STRIP), "--clique-graph").out.splitlines() == [
        "3 maximal cliques · ω = 3",
        "C1 = {a, b, c}",
        "C2 = {b, c, d}  parent C1, separator {b, c}",
        "C3 = {c, d, e}  parent C2, separator {c, d}",
        "Clique graph · 3 edges",
        "C1 – C2  weight 2, indispensable",
        "C1 – C3  weight 1, unnecessary",
        "C2 – C3  weight 2, indispensable",
    ]


def test_json_has_the_clique_graph_only_on_request(cli, file):
    path = file("strip.txt", STRIP)
    [plain] = cli("cliques", path, "--json").records
    assert plain == {
        "graph": 0,
        "cliques": [list("abc"), list("bcd"), list("cde")],
        "separators": [[], list("bc"), list("cd")],
        "parents": [None, 0, 1],
    }
    [full] = cli("cliques", path, "--json", "--clique-graph").records
    assert full["clique_graph"][1] == {"cliques": [0, 2], "weight": 1, "kind": "unnecessary"}


def test_a_hole_points_to_complete(cli, file):
    run = cli("cliques", file("square.g6", "Cl\n"))
    assert run.status == 1
    assert "has no chord" in run.err
    assert "--complete" in run.err


def test_a_clique_graph_past_the_budget_is_refused(cli, file):
    star = file("star.txt", "".join(f"hub {leaf}\n" for leaf in range(100)))
    run = cli("cliques", star, "--clique-graph", "--memory", "0.001")
    assert (run.status, run.out) == (3, "")
    assert "more than 1,789 edges" in run.err
