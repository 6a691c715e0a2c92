"""Speed, memory and quality, measured side by side in one run. See docs/performance.md."""
