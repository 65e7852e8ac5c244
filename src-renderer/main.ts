import { mount } from 'svelte';
import App from './App.svelte';
import { announcePresence } from './lib/presence.ts';
import './styles/fonts.css';
import './styles/base.css';
import './styles/controls.css';

announcePresence();
mount(App, { target: document.body });
