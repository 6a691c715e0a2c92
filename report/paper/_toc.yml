format: jb-book
root: index
parts:
  - caption: What we found
    chapters:
      - file: head-to-head
      - file: ladder
      - file: why
      - file: sensitivity
  - caption: The paper
    chapters:
      - file: introduction
      - file: problem
      - file: algorithm
      - file: metrics
      - file: experiments
        sections:
          - file: section-start
          - file: section-mutation
          - file: section-algorithms
          - file: section-pc
      - file: conclusions
  - caption: A closer look
    chapters:
      - file: today
        sections:
{% for name in study.experiments %}
          - file: experiment-{{ name | safe }}.md
{% endfor %}
      - file: truth
      - file: beyond
  - caption: The record
    chapters:
      - file: choices
      - file: provenance
