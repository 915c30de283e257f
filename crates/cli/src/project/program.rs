//! Chooses the files of a program or a shared library.

use super::config::FILE_NAME;
use super::scan::Scan;
use super::{Project, headers};
use crate::build::plan::{Plan, Product};
use crate::cache::Cache;
use anyhow::{Result, ensure};
use std::collections::BTreeSet;
use std::path::PathBuf;

impl Project<'_> {
    /// The named files, and whatever is not a test in the named folders and the `sources` of ironstep.toml.
    pub fn plan_program(&self, product: Product, cache: &Cache) -> Result<Plan> {
        let mut plan = self.plan(product)?;
        let mut sources = self.named.sources.clone();
        let places = self.source_places()?;
        if self.has_config || !places.is_empty() {
            let survey = self.survey(&places)?;
            let tests = survey.sources_in(&self.listed("tests", &self.config.tests)?);
            let included = survey.included_sources();
            let has_main = sources.iter().any(|file| Scan::of(file).is_ok_and(|scan| scan.defines_main));
            let wants_main = product != Product::SharedLibrary && !has_main;
            sources.extend(survey.sources_in(&places).into_iter().filter(|file| {
                let is_test = survey.tests.contains(file) || tests.contains(file);
                !is_test && !included.contains(file.as_path()) && (wants_main || !survey.defines_main(file))
            }));
            plan.header_maps = Some(headers::write_maps(&survey.scans, cache)?);
        }
        ensure!(!sources.is_empty() || !plan.binaries.is_empty(), "found no source files (.m, .mm, .c, .cpp) to build");
        plan.units = self.units(sources, &BTreeSet::new())?;
        Ok(plan)
    }

    fn source_places(&self) -> Result<Vec<PathBuf>> {
        let (named, root) = (&self.named, &self.config.root);
        let listed = self.listed("sources", &self.config.sources)?;
        if !listed.is_empty() {
            return Ok(listed
                .into_iter()
                .chain(named.folders.iter().filter(|folder| *folder != root).cloned())
                .collect());
        }
        if !(named.sources.is_empty() && named.binaries.is_empty() && named.folders.is_empty()) {
            return Ok(named.folders.clone());
        }
        ensure!(
            self.has_config,
            "name the files to build, as in `ironstep run main.m`: there is no {FILE_NAME} here or above\n\
             `ironstep new NAME` starts a project."
        );
        Ok(vec![root.clone()])
    }
}
