import pandas as pd

TABLES, FIGURES = {}, {}


def judge_claims(evidence):
    return pd.DataFrame([{"claim": "runs", "verdict": evidence.study.protocol.runs}])


def gather_facts(evidence):
    return {}
