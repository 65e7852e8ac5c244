import { mount } from 'svelte';
import App from './App.svelte';
import { takeUpEarlierJobs } from './lib/earlier-jobs.ts';
import { announcePresence } from './lib/presence.ts';
import './styles/fonts.css';
import './styles/base.css';
import './styles/controls.css';

announcePresence();
void takeUpEarlierJobs();
mount(App, { target: document.body });
