"""Renders a batch of cases with Jinja2. Reads JSON from standard input and writes JSON."""
import json
import re
import sys
import warnings

import jinja2

warnings.simplefilter("ignore")


def run(case):
    syntax = {re.sub("[A-Z]", lambda m: "_" + m[0].lower(), key): value for key, value in case["syntax"].items()}
    environment = jinja2.Environment(
        loader=jinja2.DictLoader(case["templates"]),
        extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"],
        autoescape=case["autoescape"],
        **syntax,
    )
    try:
        return {"text": environment.get_template("main").render(json.loads(case["data"] or batch["data"]))}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


batch = json.load(sys.stdin)
json.dump([run(case) for case in batch["cases"]], sys.stdout)
