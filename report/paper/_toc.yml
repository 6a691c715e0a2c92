format: jb-book
root: index
parts:
  - caption: The paper
    chapters:
      - file: introduction
      - file: problem
      - file: algorithm
      - file: metrics
      - file: experiments
      - file: conclusions
  - caption: A closer look
    chapters:
      - file: today
        sections:
{% for name in study.experiments %}
          - file: experiment-{{ name | safe }}.md
{% endfor %}
      - file: truth
      - file: sensitivity
      - file: beyond
  - caption: The record
    chapters:
      - file: choices
      - file: provenance
