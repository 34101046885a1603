"""Each kind of PDF is the PDF/A-3b that it says it is, by veraPDF."""

import shutil
import subprocess
from xml.etree import ElementTree

from clt_design import Job, check, load_settings, with_settings, write_report
from clt_design.report.chapters.section import section_document
from clt_design.report.pdf import press
from clt_design.report.templates import Templates
from clt_design.report.write import write_any
from tests.jobs import SAMPLES, axial, job_data, study, wall_data
from tests.promises.frozen import FROZEN


def failed_rules(verapdf, *paths):
    report = subprocess.run([verapdf, "--flavour", "3b", *paths], capture_output=True, check=False).stdout
    jobs = ElementTree.fromstring(report).findall(".//job")
    assert all(int(job.find(".//details").get("passedRules")) > 100 for job in jobs)
    return {
        path.name: [rule.get("clause") for rule in job.findall(".//rule[@status='failed']")]
        for path, job in zip(paths, jobs, strict=True)
    }


def test_with_a_logo_merged_and_in_an_offices_old_stylesheet(verapdf, house_pdf, tmp_path, monkeypatch):
    settings = load_settings(SAMPLES / "office" / "settings.toml")
    walls = [wall_data(id="A", loads=[{"source": "B"}]), wall_data(id="B", loads=[axial(20)])]
    one, two = (check(with_settings(Job.model_validate(data), settings)) for data in (job_data(), {"wall": walls}))
    shutil.copy(FROZEN / "templates" / "report.css", tmp_path)
    paths = [
        house_pdf,
        write_report(two, tmp_path / "merged.pdf"),
        write_report(one, tmp_path / "old-style.pdf", templates=tmp_path, brief=True),
        write_any(tmp_path / "section.pdf", dict, lambda: section_document(study(layup="40-20-40")), Templates()),
    ]
    monkeypatch.setattr(press, "_ARCHIVAL_STYLE", "")
    smoothed = write_report(one, tmp_path / "smoothed.pdf", brief=True)
    assert failed_rules(verapdf, *paths, smoothed) == {path.name: [] for path in paths} | {"smoothed.pdf": ["6.2.8"]}
